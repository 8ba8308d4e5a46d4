package dev.coppice.examples;

import dev.coppice.examples.mergedriver.FileMerge;
import dev.coppice.examples.mergedriver.Git;
import dev.coppice.examples.mergedriver.Installer;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.util.List;

/**
 * Merges three versions of a JSON or YAML file into ours, as git asks of a merge driver. This class
 * reads the command line; docs/merge-driver.md describes the rest.
 */
public final class MergeDriver {
  static final int CLEAN = 0;

  /** Ours is rewritten with git's conflict markers. */
  static final int CONFLICTS = 1;

  /** Ours is untouched. */
  static final int REFUSED = 2;

  private static final String HELP =
      """
      Usage: java -jar coppice-merge-driver.jar ARGUMENTS

      Merges JSON and YAML files by their keys, and keeps their comments and layout.

        --install    Makes git use the driver for *.json, *.yml and *.yaml in the repository
                     that you are in. It copies this jar into git's directory, and edits the
                     files config and info/attributes there. Run it again to upgrade.
        --uninstall  Reverses that.
        --help       Prints this text.

        BASE OURS THEIRS [NAME]
                     Merges three files, and writes the result to OURS. The extension of NAME
                     says whether they are JSON or YAML. The exit status is 0 for a clean
                     merge, 1 for conflicts, and 2 if OURS was left as it was. Do not give this
                     form to git: Java also exits with 1 when it cannot start. Use --install.

      The items of a list are matched by the field guid, id or name. To name other fields, run
      "git config merge.coppice.ids a,b", or put -Dids=a,b after "java".

      Whenever the installed driver gives no result, git merges the file by lines.
      """;

  private MergeDriver() {}

  public static void main(String[] args) {
    System.exit(run(List.of(args), System.out));
  }

  static int run(List<String> args, PrintStream out) {
    try {
      return args.size() == 1 ? runOption(args.get(0), out) : merge(args, out);
    } catch (IOException | InvalidPathException e) {
      out.println((args.size() == 1 ? "Not done: " : "Not merged: ") + describe(e));
      return REFUSED;
    }
  }

  private static int runOption(String option, PrintStream out) throws IOException {
    switch (option) {
      case "--install" -> new Installer(out).install();
      case "--uninstall" -> new Installer(out).uninstall();
      case "--help", "-h" -> out.print(HELP);
      default -> {
        return refuseArguments(out);
      }
    }
    return CLEAN;
  }

  private static int merge(List<String> args, PrintStream out) throws IOException {
    if (args.size() == 6 && args.get(0).equals(Installer.FROM_GIT)) {
      FileMerge merge = new FileMerge(args.subList(2, 6), Integer.parseInt(args.get(1)), out);
      return switch (merge.run()) {
        case CLEAN -> Installer.CLEAN_FOR_GIT;
        case CONFLICTS -> Installer.CONFLICTS_FOR_GIT;
      };
    } else if (args.size() == 3 || args.size() == 4) {
      return switch (new FileMerge(args, Git.USUAL_MARKER_SIZE, out).run()) {
        case CLEAN -> CLEAN;
        case CONFLICTS -> CONFLICTS;
      };
    }
    return refuseArguments(out);
  }

  private static int refuseArguments(PrintStream out) {
    out.print(HELP);
    return REFUSED;
  }

  /** The JDK's exceptions may have only a path as their message, and the cause in their name. */
  private static String describe(Exception e) {
    return e.getClass() == IOException.class ? e.getMessage() : e.toString();
  }
}
