package dev.apsis.environment.download;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections through the proxy that the environment names, as curl does: HTTPS_PROXY or HTTP_PROXY by the
 * address's scheme, or else ALL_PROXY, except for the hosts in NO_PROXY. Each name may also be in lower case, which
 * goes first. Where none is set, Java's own proxy properties apply.
 */
final class Proxies {
    /** Java refuses to give a proxy a password for a tunnel, unless this property is cleared before it first connects. */
    private static final String REFUSED_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

    /** As in curl. */
    private static final int DEFAULT_PORT = 1080;

    private final Map<String, String> env;

    Proxies(Map<String, String> env) {
        this.env = env;
        if (setting("HTTPS_PROXY", "ALL_PROXY").contains("@") && System.getProperty(REFUSED_SCHEMES) == null) {
            System.setProperty(REFUSED_SCHEMES, "");
        }
    }

    /** The connection is not made until it is first read. */
    HttpURLConnection open(URI address) throws IOException {
        if (!String.valueOf(address.getScheme()).matches("(?i)https?") || address.getHost() == null) {
            throw new IOException("the address must begin with https or http");
        }
        URI proxy = proxyFor(address);
        if (proxy == null) {
            return (HttpURLConnection) address.toURL().openConnection();
        }
        Proxy.Type type = proxy.getScheme().startsWith("socks") ? Proxy.Type.SOCKS : Proxy.Type.HTTP;
        HttpURLConnection connection = (HttpURLConnection)
                address.toURL().openConnection(new Proxy(type, new InetSocketAddress(proxy.getHost(), port(proxy))));
        if (proxy.getUserInfo() != null) {
            connection.setAuthenticator(new ProxyLogin(proxy.getUserInfo()));
        }
        return connection;
    }

    /** Words that name the address's proxy without its password, or none if it has none. */
    String describe(URI address) throws IOException {
        URI proxy = address.getHost() == null ? null : proxyFor(address);
        return proxy == null ? "" : " through the proxy " + proxy.getHost() + ":" + port(proxy);
    }

    private @Nullable URI proxyFor(URI address) throws IOException {
        String name = "https".equalsIgnoreCase(address.getScheme()) ? "HTTPS_PROXY" : "HTTP_PROXY";
        String proxy = setting(name, "ALL_PROXY");
        if (proxy.isEmpty() || exempt(address)) {
            return null;
        }
        // The setting may hold a password, so neither the message nor its cause quotes it.
        IOException malformed =
                new IOException(name + " must have the form http://host:port or http://user:password@host:port");
        try {
            URI uri = new URI(proxy.contains("://") ? proxy : "http://" + proxy);
            if (uri.getHost() == null || !String.valueOf(uri.getScheme()).matches("http|socks5h?")) {
                throw malformed;
            }
            return uri;
        } catch (URISyntaxException quotesTheSetting) {
            throw malformed;
        }
    }

    /** An entry of NO_PROXY stands for a host and all hosts below it, at one port or at any. */
    private boolean exempt(URI address) {
        String host = "." + address.getHost().toLowerCase(Locale.ROOT);
        return Arrays.stream(setting("NO_PROXY").toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> entry.equals("*") ? "" : "." + entry.replaceFirst("^\\*?\\.", ""))
                .anyMatch(suffix -> host.endsWith(suffix) || (host + ":" + address.getPort()).endsWith(suffix));
    }

    /** The first of these settings that is not blank. */
    private String setting(String... names) {
        return Arrays.stream(names)
                .flatMap(name -> Stream.of(name.toLowerCase(Locale.ROOT), name))
                .map(name -> env.getOrDefault(name, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static int port(URI proxy) {
        return proxy.getPort() < 0 ? DEFAULT_PORT : proxy.getPort();
    }

    /** Answers the proxy once, so that a wrong password is not tried again, and never answers a server. */
    private static final class ProxyLogin extends Authenticator {
        private final String[] userAndPassword;
        private boolean answered;

        ProxyLogin(String userInfo) {
            userAndPassword = userInfo.split(":", 2);
        }

        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            if (getRequestorType() != RequestorType.PROXY || answered) {
                return null;
            }
            answered = true;
            String password = userAndPassword.length > 1 ? userAndPassword[1] : "";
            return new PasswordAuthentication(userAndPassword[0], password.toCharArray());
        }
    }
}
