package dev.coppice.examples.outline;

import dev.coppice.history.History;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.JTextField;
import javax.swing.text.AbstractDocument;
import javax.swing.text.AttributeSet;
import javax.swing.text.BadLocationException;
import javax.swing.text.DocumentFilter;

/** A line of text with a history of its own. A run of typing, or of erasing, is one step. */
final class UndoableField extends JTextField {
  /** All that is needed to go on typing after an interruption. */
  record State(History<String> steps, int mark, int dot) {}

  private History<String> steps = History.of("");
  private Consumer<String> onLines;

  UndoableField(int columns) {
    super(columns);
    ((AbstractDocument) getDocument()).setDocumentFilter(new Recorder());
  }

  /** Sets who gets the whole text, in place of this field, when several lines are pasted. */
  void onLines(Consumer<String> handler) {
    onLines = handler;
  }

  @Override
  public void replaceSelection(String inserted) {
    if (onLines != null && inserted.strip().lines().count() > 1) {
      onLines.accept(
          getText().substring(0, getSelectionStart())
              + inserted.stripTrailing().stripIndent()
              + getText().substring(getSelectionEnd()));
    } else {
      super.replaceSelection(inserted);
    }
  }

  void forgetSteps() {
    steps = steps.clear();
  }

  /** Undoes or redoes, and says whether there was such a step. */
  boolean travel(UnaryOperator<History<String>> step) {
    History<String> next = step.apply(steps);
    boolean moves = next.undoCount() != steps.undoCount();
    if (moves) {
      restore(new State(next, next.present().length(), next.present().length()));
    }
    return moves;
  }

  State state() {
    return new State(steps, getCaret().getMark(), getCaret().getDot());
  }

  void restore(State state) {
    setText(state.steps.present());
    steps = state.steps;
    setCaretPosition(state.mark);
    moveCaretPosition(state.dot);
  }

  private final class Recorder extends DocumentFilter {
    @Override
    public void insertString(FilterBypass text, int at, String inserted, AttributeSet style)
        throws BadLocationException {
      replace(text, at, 0, inserted, style);
    }

    @Override
    public void replace(FilterBypass text, int at, int length, String inserted, AttributeSet style)
        throws BadLocationException {
      // With a filter, the document no longer keeps line breaks out by itself.
      text.replace(at, length, String.join(" ", inserted.lines().toList()), style);
      if (length > 0) {
        steps = steps.endGroup();
      }
      steps = steps.commit(getText(), "typing", "typing");
    }

    @Override
    public void remove(FilterBypass text, int at, int length) throws BadLocationException {
      text.remove(at, length);
      steps = steps.commit(getText(), "erasing", "erasing");
    }
  }
}
