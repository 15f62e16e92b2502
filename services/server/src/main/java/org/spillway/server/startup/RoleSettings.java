package org.spillway.server.startup;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.server.api.ServiceRole;

/**
 * This process's part in the service.
 *
 * @param replicas of the topics that do not exist yet, or null to suit the cluster
 * @param standbys copies of each task's state on other processors, or null for one on a cluster
 * @param rateLimit requests a second for each token, or 0 for any number
 */
public record RoleSettings(
        Set<ServiceRole> roles,
        @Nullable Integer replicas,
        @Nullable Integer standbys,
        int rateLimit) {
    public static final int RATE_LIMIT = 1000;

    public RoleSettings {
        roles = Collections.unmodifiableSet(EnumSet.copyOf(roles));
    }

    public static RoleSettings of(ServiceRole... roles) {
        return new RoleSettings(Set.of(roles), null, null, RATE_LIMIT);
    }

    public boolean runs(ServiceRole role) {
        return roles.contains(role);
    }

    /** Beyond health and metrics. */
    public boolean servesApi() {
        return !Collections.disjoint(roles, ServiceRole.serving());
    }
}
