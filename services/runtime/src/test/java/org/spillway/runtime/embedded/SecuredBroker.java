package org.spillway.runtime.embedded;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.spillway.runtime.ListenPorts;

/**
 * A broker that enforces ACLs, with a listener for SCRAM over TLS. Whoever uses its plain listener is a super user.
 *
 * @param address of the secured listener
 */
public record SecuredBroker(EmbeddedBroker plain, String address) implements AutoCloseable {

    public static SecuredBroker start(Path dir, Path keystore, String password) {
        AtomicReference<String> address = new AtomicReference<>();
        EmbeddedBroker broker = EmbeddedBroker.start(dir, 0, settings -> {
            address.set(ListenPorts.HOST + ":" + ListenPorts.freePort(0, ""));
            settings.merge("listeners", ",SASL_SSL://" + address.get(), (old, more) -> old + "" + more);
            settings.merge("advertised.listeners", ",SASL_SSL://" + address.get(), (old, more) -> old + "" + more);
            settings.putAll(Map.of(
                    "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                    "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                    "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                            "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                    "ssl.keystore.type", "PKCS12",
                    "ssl.keystore.location", keystore.toString(),
                    "ssl.keystore.password", password,
                    "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                    "super.users", "User:ANONYMOUS"));
        });
        return new SecuredBroker(broker, address.get());
    }

    @Override
    public void close() {
        plain.close();
    }
}
