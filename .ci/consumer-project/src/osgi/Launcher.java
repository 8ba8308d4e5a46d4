import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Runs the program in Apache Felix. The arguments are {@code STORAGE SERIAL_FORMS APP FIRST ALL}.
 * The last two are class paths of bundles, and those of FIRST are resolved before any other is
 * installed.
 */
public final class Launcher {
  private Launcher() {}

  public static void main(String[] args) throws Exception {
    Framework felix =
        new FrameworkFactory().newFramework(Map.of(Constants.FRAMEWORK_STORAGE, args[0]));
    felix.start();
    try {
      install(felix, args[3]);
      if (!felix.adapt(FrameworkWiring.class).resolveBundles(null)) {
        throw new AssertionError("These bundles do not resolve: " + args[3]);
      }
      install(felix, args[4]);
      Bundle app = install(felix, args[2]).get(0);
      app.start();
      Object arguments = new String[] {args[1]};
      app.loadClass("app.UserProgram").getMethod("main", String[].class).invoke(null, arguments);
    } finally {
      felix.stop();
      felix.waitForStop(0);
    }
  }

  /** A bundle that is already installed stays as it is. */
  private static List<Bundle> install(Framework felix, String jars) throws BundleException {
    List<Bundle> bundles = new ArrayList<>();
    for (String jar : jars.split(":", -1)) {
      bundles.add(felix.getBundleContext().installBundle(Path.of(jar).toUri().toString()));
    }
    return bundles;
  }
}
