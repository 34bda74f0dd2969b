package dev.apsis.api.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springdoc.webmvc.api.OpenApiResource;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import tools.jackson.databind.json.JsonMapper;

/**
 * Names a proxy's path prefix as the document's server, which is where Swagger UI sends its calls. springdoc builds the
 * document once for all callers, so the prefix goes into each answer's text.
 */
@ControllerAdvice(assignableTypes = OpenApiResource.class)
class ServerPrefixAdvice implements ResponseBodyAdvice<Object> {
    /** The first server's URL, "/", in JSON or YAML. */
    private static final Pattern ROOT = Pattern.compile("(servers\\W+url\"?:\\s*)\"?/\"?");

    @Override
    public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
        return true;
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returned,
            MediaType type,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        String prefix = ((ServletServerHttpRequest) request).getServletRequest().getContextPath();
        if (prefix.isEmpty() || !(body instanceof byte[] document)) {
            return body;
        }
        String quoted = JsonMapper.shared().writeValueAsString(prefix);
        return ROOT.matcher(new String(document, UTF_8))
                .replaceFirst("$1" + Matcher.quoteReplacement(quoted))
                .getBytes(UTF_8);
    }
}
