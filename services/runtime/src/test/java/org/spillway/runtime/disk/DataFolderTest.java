package org.spillway.runtime.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.StartupException;

class DataFolderTest {
    @TempDir
    Path dir;

    private static void assertRefused(Path path, String reason) {
        assertThatThrownBy(() -> DataFolder.open(path))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll(path.toString(), reason);
    }

    @Test
    void keepsItsTokenAndIdButNotItsTemporaryFiles() throws IOException {
        String token;
        String id;
        try (DataFolder folder = DataFolder.open(dir)) {
            token = folder.ownerToken();
            id = folder.instanceId();
            Files.writeString(Files.createDirectory(folder.tmp().resolve("old")).resolve("lib.so"), "x");
        }
        try (DataFolder folder = DataFolder.open(dir)) {
            assertThat(folder.ownerToken()).isEqualTo(token).hasSize(64);
            assertThat(folder.ownerTokenFile()).hasContent(token);
            assertThat(folder.instanceId()).isEqualTo(id);
            assertThat(folder.tmp()).isEmptyDirectory();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyItsUserCanReadIt() throws IOException {
        Path existing = Files.createDirectory(dir.resolve("existing"));
        for (Path root : new Path[] {dir.resolve("new/data"), existing}) {
            try (DataFolder folder = DataFolder.open(root)) {
                folder.ownerToken();

                assertThat(mode(root)).isEqualTo("rwx------");
                assertThat(mode(folder.kafka())).isEqualTo("rwx------");
                assertThat(mode(folder.ownerTokenFile())).isEqualTo("rw-------");
            }
        }
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    @Test
    void aSecondOpenerIsRefusedAndDisturbsNothing() throws IOException {
        try (DataFolder folder = DataFolder.open(dir)) {
            Path inUse = Files.createFile(folder.tmp().resolve("lib.so"));

            assertRefused(dir, "in use by another Spillway");
            assertThat(inUse).exists();
        }
    }

    @Test
    void someoneElsesFolderIsLeftUntouched() throws IOException {
        Path thesis = Files.createFile(dir.resolve("thesis.tex"));

        assertRefused(dir, "not a Spillway data folder");
        assertThat(dir.toFile().list()).containsExactly("thesis.tex");
        assertRefused(thesis, "is not a folder");
    }

    @Test
    void aNewerOrDamagedFormatIsRefused() throws IOException {
        Files.writeString(dir.resolve("spillway.format"), "2\n");
        assertRefused(dir, "newer Spillway");

        Files.writeString(dir.resolve("spillway.format"), "");
        assertRefused(dir, "damaged");
    }
}
