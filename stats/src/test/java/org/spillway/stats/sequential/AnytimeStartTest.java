package org.spillway.stats.sequential;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.sequential.AnytimeStart.Risk;

class AnytimeStartTest {
    @ParameterizedTest
    @CsvSource({"MODEL, 5", "SANDWICH, 8", "SANDWICH_KC, 8"})
    void aSandwichNeedsMoreEgonetworks(StandardError kind, int egonetworks) {
        assertThat(AnytimeStart.egonetworks(kind)).isEqualTo(egonetworks);
    }

    @ParameterizedTest(name = "{4}")
    @CsvSource({
        "8, 1, 3, true, one event is enough",
        "8, 3, 12, false, 12% against 50% has a correlation of 0.405",
        "8, 3, 11, true, 12% against 46% has one of 0.367",
        "14, 8, 34, false, far apart in few egonetworks",
        "15, 8, 34, true, far apart in enough",
        "100, 0, 0, false, no events at all",
        "100, 0, 19, false, none against a few",
        "100, 0, 20, true, a treatment that prevents every event is not hidden for ever"
    })
    void risksAreTrustedWhicheverArmOrValueIsWhich(int egonetworks, int fewer, int more, boolean trusted, String why) {
        int members = 3 * egonetworks;
        for (boolean flipped : new boolean[] {false, true}) {
            Risk one = new Risk(egonetworks, members, flipped ? members - fewer : fewer);
            Risk other = new Risk(egonetworks, members, flipped ? members - more : more);
            assertThat(AnytimeStart.trusts(one, other)).as(why).isEqualTo(trusted);
            assertThat(AnytimeStart.trusts(other, one)).as(why).isEqualTo(trusted);
        }
    }
}
