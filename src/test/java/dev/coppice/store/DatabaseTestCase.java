package dev.coppice.store;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty database. */
abstract class DatabaseTestCase {
  TestDatabase database;

  @BeforeEach
  void createDatabase(@TempDir Path folder) throws SQLException {
    database = new TestDatabase(folder);
  }

  @AfterEach
  void closeDatabase() {
    database.close();
  }
}
