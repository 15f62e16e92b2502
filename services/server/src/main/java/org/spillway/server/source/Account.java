package org.spillway.server.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.Format;

/** Where a source's data are, and the secrets that reach them. */
public sealed interface Account {
    Format app();

    /** The address that the data come from. It holds no secret. */
    String data();

    /** With no secret for it, the webhook is off. */
    record Kobo(
            String url,
            String asset,
            Secret token,
            @Nullable Secret webhook) implements Account {
        @Override
        public Format app() {
            return Format.KOBO;
        }

        @Override
        public String data() {
            return url + "/api/v2/assets/" + Remote.encode(asset) + "/data/";
        }
    }

    /** The token says which project. */
    record Redcap(String url, Secret token, boolean trigger) implements Account {
        @Override
        public Format app() {
            return Format.REDCAP;
        }

        @Override
        public String data() {
            return url.replaceFirst("/api(/index\\.php)?$", "") + "/api/";
        }
    }

    /** A web user of ODK Central. */
    record Odk(String url, String project, String form, String email, Secret password) implements Account {
        @Override
        public Format app() {
            return Format.ODK;
        }

        @Override
        public String data() {
            return url + "/v1/projects/" + Remote.encode(project) + "/forms/" + Remote.encode(form)
                    + ".svc/Submissions";
        }
    }

    /** Text that is never printed. */
    record Secret(String text) {
        public boolean matches(String offered) {
            return MessageDigest.isEqual(offered.getBytes(UTF_8), text.getBytes(UTF_8));
        }

        @Override
        public String toString() {
            return "(secret)";
        }
    }
}
