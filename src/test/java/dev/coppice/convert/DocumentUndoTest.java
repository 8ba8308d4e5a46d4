package dev.coppice.convert;

import static dev.coppice.testing.Trees.path;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.testing.SmallStack;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** Named cases of undo beside an outside change. Versions have ">" between them, oldest first. */
class DocumentUndoTest {
  private static final Documents DOCUMENTS = Documents.of("id").withCompoundId("port", "via");
  private static final NodeMaps NODES = NodeMaps.of("t", "c").numberingNamesakes();

  private static Object data(String yaml) {
    return new Yaml().load(yaml.replace(":", ": "));
  }

  private static List<Object> versions(String text) {
    return List.of(text.split(">", -1)).stream().map(DocumentUndoTest::data).toList();
  }

  private static Tree<String, Object> load(String yaml) {
    return DOCUMENTS.toTree(data(yaml));
  }

  private static Tree<String, Object> reloaded(Tree<String, Object> tree) {
    return DOCUMENTS.toTree(DOCUMENTS.fromTree(tree));
  }

  private static <S> History<S> history(List<S> versions) {
    History<S> history = History.of(versions.get(0));
    for (S version : versions.subList(1, versions.size())) {
      history = history.commit(version);
    }
    return history;
  }

  private static <S> List<S> statesOf(History<S> history) {
    List<S> states = new ArrayList<>();
    History<S> oldest = history.undo(history.undoCount());
    for (int i = 0; i <= oldest.redoCount(); i++) {
      states.add(oldest.redo(i).present());
    }
    return states;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {tls:{cert:x}} > {}                 | {tls:false}
          {tags:x} > {}                       | {tags:[]}
          {tags:[x]} > {}                     | {tags:{'0':y}}
          {tags:[x]} > {}                     | {tags:[x]}
          {tags:[x]} > {}                     | {tags:[y,x]} > {tags:[y]}
          {a:1,n:1} > {b:1,n:1}               | {a:1,n:2} > {b:1,n:2}
          {a:{x:1}} > {a:1}                   | {}
          {a:1,b:1} > {a:{x:1},b:2}           | {a:{x:2},b:1} > {a:{x:2},b:2}
          {a:1} > {} > {a:{x:1,y:1}}          | {a:{y:2}} > {a:{x:1,y:2}}
          {a:[p,q]} > {a:{'0':1,'1':1}}       | {a:[p,q]} > {a:{'1':1}}
          {a:[p,q]} > {a:[p]}                 | {a:{'0':p}}
          [{id:z}] > [{id:z},{id:a,uri:x}]    | [{id:z},{id:a,uri:y}]
          [] > [{id:a,uri:x,n:1}]             | [{id:a,uri:y}] > [{id:a,uri:y,n:1}]
          [] > [{port:1,via:u,n:1,m:1}]       | [{port:1,via:u,n:2}] > [{port:1,via:u,n:2,m:1}]
          {} > {l:[{id:a,s:[{id:b,n:1}]}]}    | {l:[{id:a,s:[{id:b,n:2}]}]}
          [] > [{host:h,n:1}]                 | [{host:h,n:2}]
          [{id:a,n:1}] > [{id:b,n:1}]         | [{id:b,n:2}]
          [{id:a,n:1}] > [{id:b,n:1}]         | [{id:a,n:1},{id:z}] > [{id:b,n:1},{id:z}]
          [{u:1,v:1,w:1}] > [{id:a,u:1,v:1,w:1}] | [{u:2,v:1,w:1}] > [{id:a,u:2,v:1,w:1}]
          [{id:a,u:1,v:1,w:1}] > [{u:1,v:1,w:1}] | [{id:a,u:2,v:1,w:1}] > [{u:2,v:1,w:1}]
          [{u:[gone],v:1}] > [{id:a,u:[gone],v:1}] | [{u:[],v:1}] > [{id:a,u:[],v:1}]
          [{id:a,n:1}] > [{id:b,n:2}]         | [{id:a,n:1},{id:b,n:3}] > [{id:b,n:3}]
          [{id:a,n:1}] > []                   | [{id:a,n:2}]
          [{id:a,n:1}] > [{id:a,n:2}]         | [x,{id:a,n:1}] > [x,{id:a,n:2}]
          [a] > [a,x]                         | [a,y] > [a,x,y]
          [a,b] > [a]                         | [a,y,b] > [a,y]
          [a,b] > [a]                         | [b,a]
          [a,b] > [a]                         | [b]
          [a,b] > [a,c]                       | [a,d]
          [a,b,c] > [x,b,y]                   | [a,b,z] > [x,b,z]
          [a,x] > [a] > [a,x]                 | [a]
          [a,b,c] > [b,c,a]                   | [a,b,y,c] > [b,y,c,a]
          [1,2] > [3,2]                       | [1,1] > [3,1]
          [{u:1},{v:1}] > [{u:2},{v:2}]       | [{u:1},{v:3}] > [{u:2},{v:3}]
          [{u:1,k:0},{u:2,k:0}] > [{u:3,k:0},{u:4,k:0}] | [{u:1,k:0},{u:5,k:0}] > [{u:3,k:0},{u:5,k:0}]
          [{u:1,v:1,k:0,l:0}] > [{u:2,v:2,k:0,l:0}] | [x,{u:1,v:3,k:0,l:0}] > [x,{u:2,v:3,k:0,l:0}]
          [{u:1}] > [{u:1,v:1}]               | [{u:2,w:1}] > [{u:2,v:1,w:1}]
          [{u:1}] > [{u:2},{v:5}]             | [{u:3}] > [{u:3},{v:5}]
          {l:[{u:1}],n:1} > {l:[{u:1}],n:2} > {l:[{u:2},x],n:2} | {l:[{u:2,w:1}],n:1} > {l:[{u:2,w:1}],n:2} > {l:[{u:2,w:1},x],n:2}
          [{u:1}] > [{u:2},{u:5}]             | [{u:1},{u:6}] > [{u:2},{u:6}]
          [{u:1},{v:5}] > [{u:2}]             | [{u:3},{v:5}] > [{u:3}]
          [{h:a,p:1},x] > [{h:b,p:1},x,{h:a,p:2}] | [{h:b,p:1,t:y},x] > [{h:b,p:1,t:y},x,{h:a,p:2}]
          """)
  void undoMovesOnlyTheOwnEdits(String own, String rebased) {
    List<Tree<String, Object>> mine = versions(own).stream().map(DOCUMENTS::toTree).toList();
    List<Tree<String, Object>> expected =
        versions(rebased).stream().map(DOCUMENTS::toTree).toList();
    Tree<String, Object> theirs = expected.get(expected.size() - 1);
    assertEquals(
        expected, statesOf(History.rebase(history(mine), now -> theirs, DOCUMENTS.matching())));

    // The same steps, in the future.
    List<Tree<String, Object>> reversed = new ArrayList<>(mine);
    Collections.reverse(reversed);
    History<Tree<String, Object>> undone = history(reversed).undo(mine.size() - 1);
    List<Tree<String, Object>> redone =
        statesOf(History.rebase(undone, now -> theirs, DOCUMENTS.matching()));
    Collections.reverse(redone);
    assertEquals(expected, redone);
  }

  @Test
  void savingAndLoadingIsNoChange() {
    Tree<String, Object> before = load("{l:[[1,2]]}");
    Tree<String, Object> mine = before.remove(path("l/0/0"));
    History<Tree<String, Object>> own = History.of(before).commit(mine);
    assertEquals(
        before, History.rebase(own, now -> reloaded(mine), DOCUMENTS.matching()).undo().present());
    assertEquals(
        reloaded(mine),
        reloaded(ThreeWay.merge(before, mine, reloaded(mine), DOCUMENTS.matching()).get()));
    Tree<String, Object> without = mine.remove(path("l"));
    assertEquals(
        without, ThreeWay.merge(mine, without, reloaded(mine), DOCUMENTS.matching()).get());
  }

  @Test
  void aListThatWouldLoadWithIdsMergesByThem() {
    Tree<String, Object> base = load("[x,{id:a,n:1}]").remove(path("0"));
    Tree<String, Object> ours = base.add(load("{id:b}").withKey("new"));
    Tree<String, Object> theirs = base.add(load("{id:c}").withKey("new")).setValue(path("1/n"), 2);
    assertEquals(
        load("[{id:a,n:2},{id:b},{id:c}]"),
        ThreeWay.merge(base, ours, theirs, DOCUMENTS.matching()).get());
  }

  @ParameterizedTest
  @ValueSource(strings = {"id:a", "port:53,via:u"})
  void twoItemsWithOneIdConflictWhateverKeysTheyWereGiven(String id) {
    Tree<String, Object> base = load("[]");
    Tree<String, Object> ours = base.add(load("{" + id + ",n:1}").withKey("mine"));
    Tree<String, Object> theirs = base.add(load("{" + id + ",n:2}").withKey("yours"));
    assertEquals(1, ThreeWay.merge(base, ours, theirs, DOCUMENTS.matching()).getLeft().size());
    assertEquals(
        reloaded(theirs),
        reloaded(
            ThreeWay.merge(
                base, ours, theirs, DOCUMENTS.matching(), conflict -> Resolution.theirs())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{l:{p:P}}", "{l:[{id:a,p:P}]}"})
  void aVersionThatComesBackAsTheSameInstanceDoesNotBringBackALaterEdit(String form) {
    Tree<String, Object> first = load(form.replace("P", "scalar"));
    History<Tree<String, Object>> own =
        history(List.of(first, load("{}"), first, load(form.replace("P", "{mine:1}"))));
    Tree<String, Object> theirs = load(form.replace("P", "{mine:1,theirs:1}"));
    assertEquals(
        List.of(load(form.replace("P", "{theirs:1}")), theirs),
        statesOf(History.rebase(own, now -> theirs, DOCUMENTS.matching())));
  }

  @Test
  void anIdThatWasSetInPlaceIsUndoneAsOneThatWasLoaded() {
    Tree<String, Object> before = load("[{id:a,n:1}]");
    Tree<String, Object> set = before.setValue(path("a/id"), "b");
    for (Tree<String, Object> mine : List.of(set, reloaded(set))) {
      History<Tree<String, Object>> own = History.of(before).commit(mine);
      assertEquals(
          List.of(load("[{id:b,n:2}]")),
          statesOf(History.rebase(own, now -> load("[{id:b,n:2}]"), DOCUMENTS.matching())));
      assertEquals(
          load("[{id:a,n:1},{id:c}]"),
          History.rebase(own, now -> load("[{id:b,n:1},{id:c}]"), DOCUMENTS.matching())
              .undo()
              .present());
    }
  }

  @Test
  void whatTheOutsideChangeLeftAloneKeepsItsKeysAndIsShared() {
    Tree<String, Object> before = load("{l:[a,b,c],n:1}").remove(path("l/0"));
    Tree<String, Object> mine = before.remove(path("l/1"));
    History<Tree<String, Object>> own = History.of(before).commit(mine);
    Tree<String, Object> undone =
        History.rebase(own, now -> mine.setValue(path("n"), 2), DOCUMENTS.matching())
            .undo()
            .present();
    assertEquals(before.setValue(path("n"), 2), undone);
    assertSame(before.get(path("l/2")), undone.get(path("l/2")));
  }

  @Test
  void aMergerOfValuesSeesOnlyScalars() {
    var adding =
        DOCUMENTS
            .matching()
            .<Object>mergingValues((b, o, t) -> Option.some((int) o + (int) t - (int) b));
    History<Tree<String, Object>> own =
        history(List.of(load("{n:[],m:1}"), load("{n:1,m:2}"), load("{n:2,m:{}}")));
    assertEquals(
        List.of(load("{n:11,m:7}"), load("{n:12,m:7}")),
        statesOf(History.rebase(own, now -> load("{n:12,m:7}"), adding)));
  }

  @Test
  void deepMapsAndListsNeedNoStack() {
    Object data = List.of("a", "b");
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      data = Map.of("m", List.of(data));
      keys.addAll(List.of("m", "0"));
    }
    Tree<String, Object> before = DOCUMENTS.toTree(data);
    KeyPath<String> bottom = KeyPath.ofAll(keys);
    Tree<String, Object> mine = before.setValue(bottom.child("0"), "x");
    Tree<String, Object> theirs = mine.setValue(bottom.child("1"), "y");
    assertEquals(
        before.setValue(bottom.child("1"), "y"),
        SmallStack.call(
                () ->
                    History.rebase(
                        History.of(before).commit(mine), now -> theirs, DOCUMENTS.matching()))
            .undo()
            .present());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [{t:A,id:1,s:old,due:mon}] > [{t:A,id:1,s:new,due:tue}] | [{t:A,id:1,s:old,due:wed}] > [{t:A,id:1,s:new,due:wed}]
          [{t:A,id:1}] > [{t:A,id:2},{t:A,id:1}]     | [{t:A,id:2,url:u},{t:A,id:1}]
          [{t:A,id:1}] > []                          | [{t:A,id:2},{t:A,id:1}] > [{t:A,id:2}]
          [] > [{t:A,id:1}]                          | [{t:A,id:2}] > [{t:A,id:2},{t:A,id:1}]
          [{t:B,id:1}] > [{t:A,id:1}]                | [{t:A,id:2},{t:B,id:1}] > [{t:A,id:2},{t:A,id:1}]
          [{t:B,id:1}] > [{t:A,id:1}]                | [{t:B,id:1},{t:B,id:2}] > [{t:A,id:1},{t:B,id:2}]
          [{id:1}] > [{t:A,id:1}]                    | [{id:1,n:1}] > [{t:A,id:1,n:1}]
          [{t:A,n:1},{t:A,n:2}] > [{t:A,n:2}]        | [{t:A,n:1},{t:A,n:3}] > [{t:A,n:3}]
          """)
  void nodeMapsUndoByFieldAndNumberTheirNamesakesAfresh(String own, String rebased) {
    var mine = versions(own).stream().map(each -> NODES.listToTree((List<?>) each)).toList();
    var expected =
        versions(rebased).stream().map(each -> NODES.listToTree((List<?>) each)).toList();
    var theirs = expected.get(expected.size() - 1);
    assertEquals(
        expected, statesOf(History.rebase(history(mine), now -> theirs, NODES.matching("id"))));
  }

  @Test
  void namesakesAreFollowedBelowANewRoot() {
    Function<String, Tree<String, Map<String, Object>>> read =
        text -> NODES.listToTree((List<?>) data("[" + text + "]")).childAt(0);
    String chart = "{t:R,id:0,c:[{t:A,id:5},{t:A,u:U}]}";
    var own =
        History.of(read.apply(chart.replace("U", "5")))
            .commit(read.apply("{t:T,id:9,c:[" + chart.replace("U", "5") + "]}"));
    var theirs = read.apply("{t:T,id:9,c:[" + chart.replace("U", "6") + "]}");
    assertEquals(
        List.of(read.apply(chart.replace("U", "6")), theirs),
        statesOf(History.rebase(own, now -> theirs, NODES.matching("id"))));
  }

  @Test
  void theRootOfNodeMapsUndoesByFieldToo() {
    NodeMaps byId = NodeMaps.of("id", "children");
    var own =
        History.of(byId.toTree(Map.of("id", 1, "title", "old", "due", "mon")))
            .commit(byId.toTree(Map.of("id", 1, "title", "new", "due", "tue")));
    var theirs = byId.toTree(Map.of("id", 1, "title", "new", "due", "wed"));
    assertEquals(
        Map.of("id", 1, "title", "old", "due", "wed"),
        byId.fromTree(History.rebase(own, now -> theirs, byId.matching("id")).undo().present()));
  }

  @Test
  void aFolderIsNotPinnedByTheFieldThatItGainsInTheFile() {
    for (NodeMaps maps : List.of(NodeMaps.of("t", "c"), NODES)) {
      var before = maps.listToTree(List.of());
      var mine = before.add(Tree.of("F", Map.of("id", 1), Tree.of("x", Map.of("id", 2))));
      var theirs = maps.listToTree(maps.treeToList(mine));
      var undone =
          History.rebase(History.of(before).commit(mine), now -> theirs, maps.matching("id"))
              .undo();
      assertEquals(before, undone.present());
      assertFalse(undone.canUndo());
    }
  }
}
