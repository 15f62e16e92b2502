package org.spillway.server.api;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How the roles of this process are doing. None of its methods waits. */
public interface RoleHealth {
    Set<ServiceRole> roles();

    /** Why the role cannot do its work in full just now, or null if it can. */
    @Nullable
    String obstacle(ServiceRole role);

    /** Why the process should be restarted, or null. */
    @Nullable
    String death();

    /** False until the monitor has read all the results that there were at its start. */
    boolean hasResults();
}
