# docs/operations.md lists the settings. The defaults of those under "apsis" are in the *Settings records.
server:
  address: 127.0.0.1
  port: 8080
  # Left unset, Spring would believe forwarded headers wherever it detects a cloud platform.
  request.header.forwarded:
    strategy: ${server.forward-headers-strategy:none}
    use-prefix: true
  compression:
    enabled: true
    mime-types: application/json,application/problem+json,text/csv,text/plain,text/html,text/css,text/javascript,image/svg+xml
  tomcat:
    connection-timeout: 30s
    max-http-form-post-size: ${apsis.max-upload-size:32MB}
    # Many clients read no answer until they have sent the whole body, so a refused one is read on and discarded.
    max-swallow-size: 512MB

spring:
  application.name: apsis
  main.banner-mode: "off"
  lifecycle.timeout-per-shutdown-phase: 5s
  autoconfigure.exclude:
    - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
    - org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
    # The rest are unused, and would slow the start.
    - org.springframework.boot.actuate.autoconfigure.endpoint.jackson.Jackson2EndpointAutoConfiguration
    - org.springframework.boot.actuate.autoconfigure.info.InfoContributorAutoConfiguration
    - org.springframework.boot.autoconfigure.info.ProjectInfoAutoConfiguration
    - org.springframework.boot.data.autoconfigure.metrics.DataRepositoryMetricsAutoConfiguration
    - org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration
    - org.springframework.boot.health.autoconfigure.application.DiskSpaceHealthContributorAutoConfiguration
    - org.springframework.boot.health.autoconfigure.application.SslHealthContributorAutoConfiguration
    - org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration
    - org.springframework.boot.micrometer.metrics.autoconfigure.logging.logback.LogbackMetricsAutoConfiguration
    - org.springframework.boot.micrometer.metrics.autoconfigure.ssl.SslMetricsAutoConfiguration
    - org.springframework.boot.micrometer.metrics.autoconfigure.task.TaskExecutorMetricsAutoConfiguration
    - org.springframework.boot.micrometer.observation.autoconfigure.ScheduledTasksObservationAutoConfiguration
    - org.springframework.boot.transaction.jta.autoconfigure.JtaAutoConfiguration
    - org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration
  aop.auto: false
  mvc:
    async.request-timeout: 90s
    formcontent.filter.enabled: false
    servlet.load-on-startup: 1
  servlet.multipart.resolve-lazily: true
  task.scheduling.pool.size: 5
  data.jpa.repositories.bootstrap-mode: deferred
  jpa:
    open-in-view: false
    hibernate.ddl-auto: none
    properties.jakarta.persistence.validation.mode: none
  flyway:
    connect-retries: 12
    connect-retries-interval: 5s

management:
  endpoints.web.exposure.include: health,info,prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,database
  health.db.enabled: false

springdoc:
  paths-to-match: /api/**
  override-with-generic-response: false
  swagger-ui:
    disable-swagger-default-url: true
    validator-url: none
    display-request-duration: true

logging:
  pattern.correlation: "%replace([job %X{job}] ){'\\[job \\] ', ''}"
  level:
    com.github.kagkarlsson: warn
    com.zaxxer.hikari: error
    io.zonky: "off"
    org.flywaydb: warn
    org.hibernate: warn
    org.springdoc: error
    org.apache.catalina: warn
    org.springframework: warn
