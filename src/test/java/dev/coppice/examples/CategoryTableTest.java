package dev.coppice.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CategoryTableTest {
  @Test
  void itAppliesAPatchAndPrintsOneForTheOtherClients() throws SQLException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    CategoryTable.demonstrate(new PrintStream(printed, true, UTF_8));
    String output = printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
    assertThat(output)
        .isEqualTo(
            """
        Before: [Drinks=c1(Tea=c2), Sale=c3(Coffee=c4)]
        For the other clients: [{"op":"remove","path":"/1"},\
        {"op":"add","path":"/0/children/0","value":{"name":"Juice","id":"c5","children":[]}},\
        {"op":"add","path":"/0/children/2","value":{"name":"Coffee","id":"c4","children":[]}}]
        After: [Drinks=c1(Juice=c5, Tea=c2, Coffee=c4)]
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'op':'test', 'path':'/0/id', 'value':'c3'}           | but found "c1"
          {'op':'replace', 'path':'/0/name', 'value':'Sale'}    | Sale
          {'op':'copy', 'from':'/0', 'path':'/1/children/-'}    | the id "c1" is both
          {'op':'replace', 'path':'/0/id', 'value':7}           | Drinks has a null id
          {'op':'add', 'path':'/0/colour', 'value':'red'}       | Drinks must have just
          {'op':'replace', 'path':'', 'value':{}}               | must be a list
          {'op':'replace', 'path':'/0/name', 'value':'Tea'}, {'op':'remove', 'path':'/1'} | no deleting
          """)
  void aRefusedPatchLeavesTheTableAsItWas(String operations, String message) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite::memory:");
        Statement statement = database.createStatement()) {
      CategoryTable table = new CategoryTable(database);
      statement.execute(
          "CREATE TRIGGER t BEFORE DELETE ON category BEGIN SELECT RAISE(ABORT, 'no deleting'); END");
      database.commit();
      var before = table.load();
      assertThatThrownBy(() -> table.patch("[" + operations.replace('\'', '"') + "]"))
          .hasMessageContaining(message);
      assertEquals(before, table.load());
    }
  }
}
