package org.spillway.runtime.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryDatabaseTest {
    private final DiskMap map = SharedDisk.map();

    @Test
    void pagesOfOneMeetEveryKeyOnceInOrder() {
        List<String> keys = List.of("", "a", "a\0", "a/b", "ab", "é", "\uFB01", "\uD83D\uDE00");
        keys.forEach(key -> map.put(key, "of " + key));
        map.put("gone", "soon");
        map.put("gone", null);

        String last = null;
        for (String key : keys) {
            assertThat(map.after(last, 1)).containsExactly(entry(key, "of " + key));
            last = key;
        }
        assertThat(map.after(last, 1)).isEmpty();
        assertThat(map.after(null, 0)).isEmpty();
        assertThat(map.get("gone")).isNull();
    }

    @Test
    void namesThatJoinToTheSameTextAreDifferentMaps() {
        List<DiskMap> maps = List.of(
                map,
                map.within(""),
                map.within("a"),
                map.within("ab"),
                map.within("a").within("b"),
                map.within("a\0"),
                map.within("ab").within(""));
        maps.forEach(one -> one.put("key", "" + maps.indexOf(one)));
        maps.forEach(one -> assertThat(one.all()).containsExactly(entry("key", "" + maps.indexOf(one))));
    }

    @Test
    void whatOutgrowsItsMemoryIsInFilesUntilItClosesAndThenUseFailsCleanly(@TempDir Path dir) {
        TemporaryDatabase disk = TemporaryDatabase.in(dir);
        DiskMap large = disk.map("large");
        String value = "x".repeat(1 << 20);
        for (int key = 0; key < 40; key++) {
            large.put("" + key, value + key);
        }
        assertThat(dir).isDirectoryRecursivelyContaining("glob:**.sst");
        assertThat(large.get("0")).isEqualTo(value + 0);

        disk.close();
        disk.close();
        assertThat(dir).isDirectoryNotContaining("glob:**/maps*");
        assertThatThrownBy(large::all).hasMessageContaining("stopping");
        assertThatThrownBy(() -> large.put("a", "b")).hasMessageContaining("stopping");
    }
}
