package dev.apsis.api;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Gives a controller its {@link Query.Parameters}, read and checked. A route whose parameters have a meaning only beside
 * a stored job takes the {@link Query} itself, so that it can still name all faults at once.
 */
@Component
class QueryResolver implements HandlerMethodArgumentResolver, WebMvcConfigurer {
    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return type == Query.class || Query.Parameters.class.isAssignableFrom(type);
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws NoSuchMethodException {
        Query query = new Query(requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
        Class<?> type = parameter.getParameterType();
        if (type == Query.class) {
            return query;
        }
        try {
            Object parameters = BeanUtils.instantiateClass(type.getDeclaredConstructor(Query.class), query);
            query.check();
            return parameters;
        } catch (BeanInstantiationException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : e;
        }
    }
}
