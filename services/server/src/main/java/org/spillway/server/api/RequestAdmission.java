package org.spillway.server.api;

import io.javalin.http.Context;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.trial.input.Spelling;

/** Lets a request through to the backend if this process has the role for it, and room. */
record RequestAdmission(RoleHealth roleHealth, @Nullable Backend backend, RequestCapacity capacity) {

    void serve(Context http, Set<ServiceRole> servers, Consumer<Backend> handler) {
        Backend parts = backend;
        if (parts == null || Collections.disjoint(servers, roleHealth.roles())) {
            throw ApiException.misdirected(servers, roleHealth.roles());
        }
        if (!servers.contains(ServiceRole.INTAKE) && !roleHealth.hasResults()) {
            throw new UnavailableException("The monitor is reading the results so far.");
        }
        capacity.serve(http, () -> handler.accept(parts));
    }

    /** Throws unless the role is ready, or with null every role of this process. */
    void checkReady(@Nullable String role) {
        Set<ServiceRole> asked =
                role == null ? roleHealth.roles() : Set.of(Spelling.choice("role", role, ServiceRole.class));
        if (!roleHealth.roles().containsAll(asked)) {
            throw ApiException.misdirected(asked, roleHealth.roles());
        }
        for (ServiceRole one : asked) {
            String obstacle = roleHealth.obstacle(one);
            if (obstacle != null) {
                throw new UnavailableException(obstacle);
            }
        }
    }
}
