package dev.apsis.api.problem;

import dev.apsis.database.DatabaseWatch;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The problems that are answered before a request reaches a controller. */
@Configuration(proxyBeanMethods = false)
class ProblemConfiguration implements WebMvcConfigurer {
    private final DatabaseWatch database;

    ProblemConfiguration(DatabaseWatch database) {
        this.database = database;
    }

    /** During an outage, answers at once and not after a wait for a connection. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new HandlerInterceptor() {
                    @Override
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                        if (!database.isUp() && request.getDispatcherType() == DispatcherType.REQUEST) {
                            throw Problems.outage();
                        }
                        return true;
                    }
                })
                .addPathPatterns(
                        "/api/v1/propagations",
                        "/api/v1/comparisons",
                        "/api/v1/lifetimes",
                        "/api/v1/jobs/**",
                        "/api/v1/batches/**");
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> problemsFromTomcat() {
        return factory -> factory.addContextCustomizers(context -> {
            StandardHost host = (StandardHost) context.getParent();
            host.setErrorReportValveClass(ProblemValve.class.getName());
            host.getPipeline().addValve(new ProblemValve());
        });
    }

    /** Takes the place of Tomcat's HTML error page. */
    private static final class ProblemValve extends ErrorReportValve {
        @Override
        protected void report(Request request, Response response, @Nullable Throwable failure) {
            if (response.getStatus() < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
                return;
            }
            try {
                Problems.send(response, Problems.of(response.getStatus()));
            } catch (IOException | IllegalStateException e) {
                containerLog.debug("The client has gone", e);
            }
        }
    }
}
