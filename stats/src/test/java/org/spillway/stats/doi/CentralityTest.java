package org.spillway.stats.doi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;

class CentralityTest {
    @Test
    void aStarHasItsClosedForms() {
        Graph star = Graph.of(5, new int[] {0, 1, 0, 2, 0, 3, 0, 4});
        assertThat(Centrality.EIGENVECTOR.of(star, new Cores(1)))
                .containsExactly(new double[] {1, 0.5, 0.5, 0.5, 0.5}, within(1e-9));
        double hub = (1 + 4 * 0.85) / 1.85;
        double leaf = (5 - hub) / 4;
        assertThat(Centrality.PAGERANK.of(star, new Cores(1)))
                .containsExactly(new double[] {hub, leaf, leaf, leaf, leaf}, within(1e-9));
    }
}
