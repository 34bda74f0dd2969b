package dev.apsis.api.access;

import dev.apsis.database.StartupRefusal;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.security.core.token.Sha512DigestUtils;

/** The API keys and the allowed host names and origins. Only digests of the keys are kept. */
public final class AccessRules {
    /** The owner of every job made without keys. */
    static final String DEFAULT_OWNER = "default";

    private static final Pattern LOOPBACK = Pattern.compile("localhost\\.?|\\[::1]|127(\\.\\d{1,3}){3}");
    private static final Pattern ENTRY = Pattern.compile("([^:\\s\\p{Cntrl}]+)\\s*:\\s*([!-~]+)");
    private static final Pattern ORIGIN = Pattern.compile("[a-z][a-z0-9+.-]*://[^/\\s*?#@]+");
    private static final String ANY_ORIGIN = "*";

    private final List<Key> keys;
    private final Set<String> hosts;
    private final Set<String> origins;

    private static final class Key {
        private final String owner;
        private final byte[] digest;

        Key(String owner, String secret) {
            this.owner = owner;
            this.digest = digest(secret);
        }
    }

    private AccessRules(List<Key> keys, Set<String> hosts, Set<String> origins) {
        this.keys = keys;
        this.hosts = hosts;
        this.origins = origins;
    }

    /** Refuses settings that would leave the service open by accident. No message repeats a key. */
    public static AccessRules from(Environment settings) {
        List<Key> keys = keys(settings);
        String address = settings.getProperty("server.address", "");
        if (keys.isEmpty()
                && !isLoopback(address)
                && !settings.getProperty("apsis.allow-anonymous", Boolean.class, false)) {
            throw new StartupRefusal(
                    "SERVER_ADDRESS is '" + address + "', which other machines may reach, and there are no API keys.",
                    "Set APSIS_API_KEYS=owner:key, or APSIS_ALLOW_ANONYMOUS=true if the network itself is trusted.");
        }
        Set<String> hosts = items(settings.getProperty("apsis.allowed-hosts", "")).stream()
                .map(host -> host.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", ""))
                .collect(Collectors.toUnmodifiableSet());
        return new AccessRules(keys, hosts, origins(settings));
    }

    /** In the form in which a browser sends them: in lower case, with no default port and no final slash. */
    private static Set<String> origins(Environment settings) {
        Set<String> origins = new HashSet<>();
        for (String item : items(settings.getProperty("apsis.cors-origins", ""))) {
            String origin = item.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
            if (!origin.equals(ANY_ORIGIN) && !ORIGIN.matcher(origin).matches()) {
                throw new StartupRefusal(
                        "APSIS_CORS_ORIGINS holds '" + item + "', which is not an origin.",
                        "Give each as a scheme and a host, with a port if need be: https://example.org,http://localhost:3000.");
            }
            origins.add(origin.replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2"));
        }
        return Set.copyOf(origins);
    }

    private static List<Key> keys(Environment settings) {
        String text;
        try {
            text = settings.getProperty("apsis.api-keys", "");
        } catch (IllegalArgumentException placeholder) {
            throw new StartupRefusal("APSIS_API_KEYS holds a ${...} that names no setting.", "Use keys without it.");
        }
        List<Key> keys = new ArrayList<>();
        Set<String> secrets = new HashSet<>();
        for (String item : items(text)) {
            Matcher entry = ENTRY.matcher(item);
            if (!entry.matches() || !secrets.add(entry.group(2))) {
                throw badEntry(keys.size() + 1);
            }
            keys.add(new Key(entry.group(1), entry.group(2)));
        }
        if (keys.isEmpty() && !text.isBlank()) {
            throw badEntry(1);
        }
        return keys;
    }

    private static StartupRefusal badEntry(int number) {
        return new StartupRefusal(
                "Entry " + number + " of APSIS_API_KEYS is not owner:key, or repeats a key.",
                "Write APSIS_API_KEYS=owner:key,owner:key with a different key in each, in ASCII without spaces.");
    }

    private static List<String> items(String list) {
        return Stream.of(list.split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static boolean isLoopback(String address) {
        try {
            return !address.isBlank() && InetAddress.getByName(address).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    boolean hasKeys() {
        return !keys.isEmpty();
    }

    /** Compares digests, and all of them, so the time taken says nothing of any key or its length. */
    Optional<String> ownerOf(String secret) {
        byte[] offered = digest(secret);
        String owner = null;
        for (Key key : keys) {
            if (MessageDigest.isEqual(key.digest, offered)) {
                owner = key.owner;
            }
        }
        return Optional.ofNullable(owner);
    }

    boolean allowsHost(String name) {
        String host = name.toLowerCase(Locale.ROOT);
        return LOOPBACK.matcher(host).matches() || hosts.contains(host);
    }

    /** Whether APSIS_CORS_ORIGINS lets the pages of an origin call the service. */
    boolean allowsOrigin(@Nullable String origin) {
        return origin != null && (origins.contains(ANY_ORIGIN) || origins.contains(origin.toLowerCase(Locale.ROOT)));
    }

    private static byte[] digest(String secret) {
        return Sha512DigestUtils.sha(secret);
    }
}
