import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/**
 * Runs the program in Apache Felix. The arguments are {@code STORAGE SERIAL_FORMS APP BUNDLE...}.
 */
public final class Launcher {
  private Launcher() {}

  public static void main(String[] args) throws Exception {
    Framework felix =
        new FrameworkFactory().newFramework(Map.of(Constants.FRAMEWORK_STORAGE, args[0]));
    felix.start();
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (String jar : List.of(args).subList(2, args.length)) {
        bundles.add(felix.getBundleContext().installBundle(Path.of(jar).toUri().toString()));
      }
      Bundle app = bundles.get(0);
      app.start();
      Object arguments = new String[] {args[1]};
      app.loadClass("app.UserProgram").getMethod("main", String[].class).invoke(null, arguments);
    } finally {
      felix.stop();
      felix.waitForStop(0);
    }
  }
}
