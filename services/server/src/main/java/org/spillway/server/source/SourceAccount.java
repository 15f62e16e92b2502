package org.spillway.server.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.ExportFormat;

/** Where a source's data are, and the secrets that reach them. */
public sealed interface SourceAccount {
    ExportFormat app();

    /** The address that the data come from. It holds no secret. */
    String data();

    /** With no secret for it, the webhook is off. */
    record Kobo(
            String url,
            String asset,
            Secret token,
            @Nullable Secret webhook) implements SourceAccount {
        @Override
        public ExportFormat app() {
            return ExportFormat.KOBO;
        }

        @Override
        public String data() {
            return assetUrl() + "data/";
        }

        String assetUrl() {
            return url + "/api/v2/assets/" + AppHttp.encode(asset) + "/";
        }
    }

    /** The token says which project. */
    record Redcap(String url, Secret token, boolean trigger) implements SourceAccount {
        @Override
        public ExportFormat app() {
            return ExportFormat.REDCAP;
        }

        @Override
        public String data() {
            return url.replaceFirst("/api(/index\\.php)?$", "") + "/api/";
        }
    }

    /** A web user of ODK Central. */
    record Odk(String url, String project, String form, String email, Secret password) implements SourceAccount {
        @Override
        public ExportFormat app() {
            return ExportFormat.ODK;
        }

        @Override
        public String data() {
            return formUrl() + ".svc/Submissions";
        }

        String formUrl() {
            return url + "/v1/projects/" + AppHttp.encode(project) + "/forms/" + AppHttp.encode(form);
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
