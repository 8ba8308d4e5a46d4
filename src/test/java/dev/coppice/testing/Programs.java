package dev.coppice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles code that is taken from the manual. */
public final class Programs {
  private Programs() {}

  /** Compiles the public class of this name into a folder, and gives a loader for it. */
  public static URLClassLoader compile(String name, String code, Path work) throws IOException {
    Path source = Files.writeString(work.resolve(name + ".java"), code);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-encoding", "UTF-8", "-proc:none", source.toString());
    assertEquals(0, status, errors.toString(UTF_8));
    return new URLClassLoader(new URL[] {work.toUri().toURL()}, Programs.class.getClassLoader());
  }
}
