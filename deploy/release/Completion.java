import java.io.IOException;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.spillway.cli.command.Spillway;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the completion script, which serves both bash and zsh, to the file that its argument names. */
final class Completion {
    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        Constructor<Spillway> command =
                Spillway.class.getDeclaredConstructor(PrintWriter.class, PrintWriter.class, Map.class);
        command.setAccessible(true);
        PrintWriter unused = new PrintWriter(PrintWriter.nullWriter());
        Path file = Path.of(args[0]);
        Files.createDirectories(file.getParent());
        Files.writeString(
                file, AutoComplete.bash("spillway", new CommandLine(command.newInstance(unused, unused, Map.of()))));
    }
}
