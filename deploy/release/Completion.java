import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.spillway.services.cli.Spillway;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the completion script, which serves both bash and zsh, to the file that its argument names. */
final class Completion {
    public static void main(String[] args) throws IOException {
        Path file = Path.of(args[0]);
        Files.createDirectories(file.getParent());
        Files.writeString(file, AutoComplete.bash("spillway", new CommandLine(Spillway.class)));
    }
}
