package dev.apsis.api;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * The API's paths as the caller sees them.
 *
 * @param prefix the path under which a trusted proxy shows the service, or empty
 */
record Links(String prefix) {
    String job(UUID id) {
        return prefix + Answers.ROOT + "/jobs/" + id;
    }

    String batch(UUID id) {
        return prefix + Answers.ROOT + "/batches/" + id;
    }

    String jobsOfBatch(UUID id) {
        return prefix + Answers.ROOT + "/jobs?batch=" + id;
    }

    /** Gives a controller the links for its request. */
    @Component
    static class Resolver implements HandlerMethodArgumentResolver, WebMvcConfigurer {
        @Override
        public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
            resolvers.add(this);
        }

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == Links.class;
        }

        @Override
        public Links resolveArgument(
                MethodParameter parameter,
                @Nullable ModelAndViewContainer container,
                NativeWebRequest request,
                @Nullable WebDataBinderFactory binders) {
            return new Links(requireNonNull(request.getNativeRequest(HttpServletRequest.class))
                    .getContextPath());
        }
    }
}
