import app.StoredTypes;
import java.io.Serializable;
import org.apache.fory.Fory;
import org.apache.fory.logging.LoggerFactory;

/** Fory runs the serial forms on a stream of its own, so the guard must let it pass. */
public final class ForyRoundTrips {
  private ForyRoundTrips() {}

  public static void main(String[] args) throws Exception {
    LoggerFactory.disableLogging();
    Fory fory = Fory.builder().requireClassRegistration(false).build();
    for (Object value : StoredTypes.values()) {
      if (!(value instanceof Serializable)) {
        StoredTypes.checkRefusal(fory::serialize, value, "Rows.fromTree");
      } else if (!value.equals(fory.deserialize(fory.serialize(value)))) {
        throw new AssertionError("Fory changed a " + value.getClass());
      }
    }
    System.out.println("Fory writes and reads the serializable types, and refuses a conflict.");
  }
}
