package dev.coppice.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A real repository in a folder, which sees none of the user's own settings for git. */
final class GitRepository {
  record Result(int status, String printed) {}

  private static final Path JDK_TOOLS = Path.of(System.getProperty("java.home"), "bin");

  final Path folder;
  final Map<String, String> environment = new HashMap<>();

  GitRepository(Path folder) {
    this.folder = folder;
    environment.put("PATH", JDK_TOOLS + File.pathSeparator + System.getenv("PATH"));
    environment.put("HOME", folder.toString());
    environment.put("XDG_CONFIG_HOME", folder.toString());
    environment.put("GIT_CONFIG_NOSYSTEM", "true");
    environment.put("LC_ALL", "C.UTF-8");
  }

  static GitRepository create(Path folder) throws IOException {
    GitRepository repository = new GitRepository(Files.createDirectories(folder));
    repository.git("init", "--initial-branch=main");
    repository.git("config", "user.name", "Test");
    repository.git("config", "user.email", "test@example.org");
    return repository;
  }

  Result runJar(Path jar, String argument) throws IOException {
    return run(List.of(JDK_TOOLS.resolve("java").toString(), "-jar", jar.toString(), argument));
  }

  /** Runs git, which must succeed. */
  String git(String... arguments) throws IOException {
    Result result = tryGit(arguments);
    assertEquals(0, result.status, result.printed);
    return result.printed;
  }

  Result tryGit(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(List.of(arguments));
    return run(command);
  }

  Result shell(String command) throws IOException {
    return run(List.of("sh", "-c", command));
  }

  private Result run(List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Result(process.onExit().join().exitValue(), printed);
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  void commit(String file, String text) throws IOException {
    write(file, text);
    git("add", "--", file);
    git("commit", "--allow-empty", "-m", "Edit");
  }
}
