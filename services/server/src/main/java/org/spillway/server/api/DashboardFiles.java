package org.spillway.server.api;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's static files. They hold no trial data, so they need no token. */
final class DashboardFiles {
    private static final String FOLDER = "/org/spillway/dashboard/";

    /** With no dot but the extension's, a name cannot lead out of the folder. */
    private static final Pattern NAME = Pattern.compile("(?:[a-z]+/)?[a-z0-9-]+\\.([a-z]+)");

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private DashboardFiles() {}

    static void addTo(RoutesConfig routes) {
        routes.get("/", http -> serve(http, "index.html"));
        routes.get("/dashboard/<file>", http -> serve(http, http.pathParam("file")));
    }

    private static void serve(Context http, String file) throws IOException {
        Matcher name = NAME.matcher(file);
        if (!name.matches() || !TYPES.containsKey(name.group(1))) {
            throw missing();
        }
        String resource = switch (file) {
            case "lib/d3.js" -> webJar("d3", "d3.min.js");
            case "lib/preact.js" -> webJar("preact", "preact.module.js");
            default -> FOLDER + file;
        };
        try (InputStream in = open(resource)) {
            byte[] content = in.readAllBytes();
            http.header("Cache-Control", "no-cache")
                    .header("ETag", "\"" + content.length + "-" + Integer.toHexString(Arrays.hashCode(content)) + "\"")
                    .contentType(TYPES.get(name.group(1)) + "; charset=utf-8")
                    .result(content);
        }
    }

    private static String webJar(String library, String file) throws IOException {
        try (InputStream in = open("/META-INF/maven/org.webjars.npm/" + library + "/pom.properties")) {
            Properties jar = new Properties();
            jar.load(in);
            return "/META-INF/resources/webjars/" + library + "/" + jar.getProperty("version") + "/dist/" + file;
        }
    }

    private static InputStream open(String resource) {
        InputStream in = DashboardFiles.class.getResourceAsStream(resource);
        if (in == null) {
            throw missing();
        }
        return in;
    }

    private static ApiException missing() {
        return new ApiException(404, "The dashboard has no such file.");
    }
}
