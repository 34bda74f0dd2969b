package dev.apsis.api.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.apsis.database.StartupRefusal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.env.MockEnvironment;

class AccessRulesTest {
    private static MockEnvironment at(String address) {
        return new MockEnvironment().withProperty("server.address", address);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", ""})
    void anAddressBeyondLoopbackNeedsKeysOrConsent(String address) {
        assertThatThrownBy(() -> AccessRules.from(at(address))).isInstanceOf(StartupRefusal.class);
        assertThat(AccessRules.from(at(address).withProperty("apsis.api-keys", "a:b"))
                        .hasKeys())
                .isTrue();
        assertThat(AccessRules.from(at(address).withProperty("apsis.allow-anonymous", "true"))
                        .hasKeys())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"s3cret", "a:s3cret,b:", ":s3cret", "a:s3cret,b:s3cret", ",", "a:s3cret${x}"})
    void badKeysStopTheStartWithoutBeingRepeated(String keys) {
        assertThatThrownBy(() -> AccessRules.from(at("127.0.0.1").withProperty("apsis.api-keys", keys)))
                .isInstanceOf(StartupRefusal.class)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void anOwnerMayHaveSeveralKeysAndAKeyMayHoldColons() {
        AccessRules rules = AccessRules.from(at("::1").withProperty("apsis.api-keys", "a:old, a:new:er ,b:other"));
        assertThat(rules.ownerOf("old")).contains("a");
        assertThat(rules.ownerOf("new:er")).contains("a");
        assertThat(rules.ownerOf("other")).contains("b");
        assertThat(rules.ownerOf("ol")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"example.org", "https://example.org/app", "https://*.example.org", "null"})
    void whatIsNotAnOriginStopsTheStart(String origin) {
        assertThatThrownBy(() -> AccessRules.from(at("127.0.0.1").withProperty("apsis.cors-origins", origin)))
                .isInstanceOf(StartupRefusal.class)
                .hasMessageContaining(origin);
    }

    @Test
    void allowedHostsAddToTheLoopbackNames() {
        AccessRules rules = AccessRules.from(at("127.0.0.1").withProperty("apsis.allowed-hosts", "API, apsis:8080"));
        assertThat(List.of("api", "Apsis", "localhost", "127.0.0.2")).allMatch(rules::allowsHost);
        assertThat(List.of("api.example", "localhost.example", "")).noneMatch(rules::allowsHost);
    }
}
