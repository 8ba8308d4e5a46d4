package dev.coppice.examples.mergedriver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Sets the driver up in the repository of the working directory, and takes it out again. */
public final class Installer {
  /** The first argument when git calls. The marker size, the three files and the name follow. */
  public static final String FROM_GIT = "--from-git";

  // A JVM that cannot start exits with 1, so git's command must not take 1 for "conflicts".
  public static final int CLEAN_FOR_GIT = 80;
  public static final int CONFLICTS_FOR_GIT = 81;

  private static final String JAR = "coppice-merge-driver.jar";

  /**
   * What git gives to the shell. It holds no path, so the repository may move, and its last resort
   * needs nothing but git.
   */
  private static final String COMMAND =
      String.join(
          " ",
          "java \"-Dids=$(git config merge.coppice.ids || echo " + DocumentFile.USUAL_IDS + ")\"",
          "-jar \"$(git rev-parse --git-common-dir)/" + JAR + "\"",
          FROM_GIT + " %L %O %A %B %P;",
          "case $? in " + CLEAN_FOR_GIT + ") exit 0;; " + CONFLICTS_FOR_GIT + ") exit 1;; esac;",
          "echo The merge driver gave no result, so git merges %P by lines. >&2;",
          "git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B || exit 1");

  private static final String ATTRIBUTES =
      """
      # Start of Coppice's merge driver. Put your own lines below its end.
      *.json merge=coppice
      *.yml merge=coppice
      *.yaml merge=coppice
      # End of Coppice's merge driver.
      """;
  private static final Pattern INSTALLED_ATTRIBUTES =
      Pattern.compile("(?s)# Start of Coppice's merge.*?# End of Coppice's merge driver\\.\\R?");

  /** UTF-8's byte-order mark. The attributes are read byte by byte, whatever their encoding. */
  private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

  private final PrintStream out;
  private final Path gitDirectory;
  private final Path jar;
  private final Path attributes;

  public Installer(PrintStream out) throws IOException {
    this.out = out;
    Git.Output found = Git.run(List.of("rev-parse", "--git-common-dir"));
    gitDirectory = Path.of(found.text().replaceFirst("\\R\\z", "")).toRealPath();
    jar = gitDirectory.resolve(JAR);
    attributes = gitDirectory.resolve("info/attributes");
  }

  /** The attributes come last, so that git never names a driver that is half set up. */
  public void install() throws IOException {
    WholeFiles.write(jar, Files.readAllBytes(runningJar()));
    shareLike("config", jar);
    configure("merge.coppice.name", "Coppice's merge of JSON and YAML");
    configure("merge.coppice.driver", COMMAND);
    // In a criss-cross merge, git first merges the common ancestors. Their conflicts are not the
    // user's, so that merge is silent. Git's "binary" would skip it, and so could undo a revert.
    configure("merge.coppice-ancestors.driver", "exec >/dev/null 2>&1; " + COMMAND);
    configure("merge.coppice.recursive", "coppice-ancestors");
    if (System.getProperty("ids") != null) {
      configure("merge.coppice.ids", System.getProperty("ids"));
    }

    List<String> hadDrivers = filesWithAnotherDriver();
    String others = otherAttributes();
    int start = others.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0;
    writeAttributes(others.substring(0, start) + ATTRIBUTES + others.substring(start));
    out.printf("Installed in %s, for *.json, *.yml and *.yaml.%n", gitDirectory);

    hadDrivers.removeAll(filesWithAnotherDriver());
    if (!hadDrivers.isEmpty()) {
      out.printf(
          "This overrides the merge attribute of these files. To keep it, repeat their lines of"
              + " .gitattributes at the end of %s.%n",
          attributes);
      hadDrivers.forEach(file -> out.println("  " + file));
    }
  }

  public void uninstall() throws IOException {
    String others = otherAttributes();
    if (others.isEmpty() && !Files.isSymbolicLink(attributes)) {
      Files.deleteIfExists(attributes);
    } else {
      writeAttributes(others);
    }
    for (String section : List.of("merge.coppice", "merge.coppice-ancestors")) {
      String keys = "^" + section.replace(".", "\\.") + "\\.";
      if (Git.run(List.of("config", "--local", "--get-regexp", keys)).isClean()) {
        changeConfig("--remove-section", section);
      }
    }
    Files.deleteIfExists(jar);
    out.printf("Uninstalled from %s.%n", gitDirectory);
  }

  private static Path runningJar() throws IOException {
    try {
      Path code =
          Path.of(Installer.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (!Files.isRegularFile(code)) {
        throw new IOException("only the jar can be installed; run mvn -Pmerge-driver package");
      }
      return code;
    } catch (URISyntaxException e) {
      throw new IOException("cannot find the running jar: " + e.getMessage(), e);
    }
  }

  private static void configure(String key, String value) throws IOException {
    changeConfig("--replace-all", key, value);
  }

  private static void changeConfig(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("config", "--local"));
    command.addAll(List.of(arguments));
    if (!Git.run(command).isClean()) {
      throw new IOException("git could not change " + arguments[1]);
    }
  }

  /** The tracked files whose attribute "merge" is set, or turned off, but does not name us. */
  private static List<String> filesWithAnotherDriver() throws IOException {
    String top = Git.run(List.of("rev-parse", "--show-cdup")).text().strip();
    List<String> command =
        List.of("-C", top, "ls-files", ":(exclude,attr:!merge)", ":(exclude,attr:merge=coppice)");
    return new ArrayList<>(Git.run(command).text().lines().toList());
  }

  private String otherAttributes() throws IOException {
    String text = Files.exists(attributes) ? Files.readString(attributes, ISO_8859_1) : "";
    return INSTALLED_ATTRIBUTES.matcher(text).replaceAll("");
  }

  private void writeAttributes(String text) throws IOException {
    Path info = gitDirectory.resolve("info");
    if (!Files.exists(info)) {
      shareLike("refs", Files.createDirectory(info));
    }
    WholeFiles.write(attributes, text.getBytes(ISO_8859_1));
    shareLike("config", attributes);
  }

  /** In a shared repository, git sets the modes of its own files whatever the umask is. */
  private void shareLike(String gitsOwn, Path path) throws IOException {
    boolean hasModes = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    if (hasModes && Git.run(List.of("config", "core.sharedRepository")).isClean()) {
      Object mode = Files.getAttribute(gitDirectory.resolve(gitsOwn), "unix:mode");
      Files.setAttribute(path, "unix:mode", mode);
    }
  }
}
