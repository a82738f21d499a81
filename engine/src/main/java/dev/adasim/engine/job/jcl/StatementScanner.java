package dev.adasim.engine.job.jcl;

import dev.adasim.engine.deck.Card;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a deck's lines into JCL statements and in-stream data. */
final class StatementScanner {
    private static final int LAST_COLUMN = 71;
    private static final int STRING_RESUMES = 15;
    private static final Pattern FIELDS = Pattern.compile("//([^ ]*+) *+([^ (]*+) *+(.*)", Pattern.DOTALL);
    private static final Pattern THEN = Pattern.compile("(?i)(?<=[ )])THEN(?= |$)");
    private static final Pattern LOST_PARAMETER = Pattern.compile(" [A-Za-z]++=[^ =].*| *+[,=][^=].*");

    private final List<Card> cards;
    private int next;

    StatementScanner(List<Card> cards) {
        this.cards = cards;
    }

    /** Null at the end of the deck. */
    @Nullable
    Statement next() {
        while (next < cards.size()) {
            Card card = cards.get(next++);
            String text = card.statement();
            if (text.equals("//") || isPassedOver(text)) {
                requireNothingAfterEnd(text);
                continue;
            }
            Matcher fields = FIELDS.matcher(withoutMark(text));
            if (!fields.matches()) {
                throw card.refusal(
                        "this line is no JCL, and follows no DD *; start it with // in column 1, or with //* for a comment");
            }
            String operation = fields.group(2).toUpperCase(Locale.ROOT);
            String parameters = switch (operation) {
                case "IF" -> upToThen(card, fields.group(3));
                case "ELSE", "ENDIF" -> "";
                default -> parameters(card, fields.group(3));
            };
            return new Statement(card, fields.group(1).toUpperCase(Locale.ROOT), operation, parameters);
        }
        return null;
    }

    /** Comments, delimiters, and the statements that tell JES where to print. */
    private static boolean isPassedOver(String text) {
        return text.isEmpty() || text.startsWith("//*") || text.startsWith("/*") || text.startsWith("*");
    }

    private void requireNothingAfterEnd(String text) {
        for (; text.equals("//") && next < cards.size(); next++) {
            String later = cards.get(next).statement();
            if (!later.equals("//") && !isPassedOver(later)) {
                throw cards.get(next)
                        .refusal("a line of only // has ended the job, so this would never run; remove one of them");
            }
        }
    }

    /** The next statement if it is a DD. */
    @Nullable
    Statement nextDd() {
        int start = next;
        Statement statement = next();
        if (statement != null && statement.operation().equals("DD")) {
            return statement;
        }
        next = start;
        return null;
    }

    /** The lines of a procedure, up to its PEND. A member of a library needs none. */
    List<Card> upToPend(Card first, boolean needsPend) {
        int start = next;
        int end = next;
        for (Statement statement = next(); statement != null; statement = next()) {
            switch (statement.operation()) {
                case "PEND" -> {
                    return cards.subList(start, end);
                }
                case "PROC", "JOB" ->
                    throw statement
                            .card()
                            .refusal("a procedure cannot hold " + statement.operation()
                                    + "; end it with PEND before this line");
                case "DD" -> dataOf(Operand.split(statement.card(), "", statement.parameters()));
                default -> {}
            }
            end = next;
        }
        if (needsPend) {
            throw first.refusal("this PROC has no PEND; add one after its last step");
        }
        return cards.subList(start, end);
    }

    /** The in-stream data of the DD that was just read, if it has any. */
    List<Card> dataOf(List<Operand> dd) {
        String kind = DdStatement.positional(dd);
        if (!kind.equals("*") && !kind.equals("DATA")) {
            return List.of();
        }
        Optional<String> delimiter = dd.stream()
                .filter(operand -> operand.keyword().equals("DLM"))
                .map(Operand::string)
                .filter(text -> !text.isEmpty())
                .findFirst();
        return inStream(kind.equals("*") && delimiter.isEmpty(), delimiter.orElse("/*"));
    }

    /** The lines up to the delimiter, or under DD * up to the next statement. */
    private List<Card> inStream(boolean endsAtStatement, String delimiter) {
        int start = next;
        for (; next < cards.size(); next++) {
            String text = cards.get(next).text();
            if (text.startsWith(delimiter)) {
                return cards.subList(start, next++);
            }
            if (endsAtStatement && text.startsWith("//")) {
                break;
            }
        }
        return cards.subList(start, next);
    }

    private static boolean hasMark(String text) {
        return text.length() == LAST_COLUMN + 1 && text.charAt(LAST_COLUMN - 1) == ' ';
    }

    private static String withoutMark(String text) {
        return hasMark(text) ? text.substring(0, LAST_COLUMN).stripTrailing() : text;
    }

    private String parameters(Card first, String firstText) {
        StringBuilder joined = new StringBuilder();
        Card card = first;
        String text = firstText;
        boolean quoted = false;
        while (true) {
            int end = 0;
            for (; end < text.length() && (quoted || text.charAt(end) != ' '); end++) {
                quoted ^= text.charAt(end) == '\'';
            }
            if (LOST_PARAMETER.matcher(text.substring(end)).matches()) {
                throw card.refusal("a blank ends the parameters, so '"
                        + text.substring(end).strip() + "' would be a remark; remove the blank");
            }
            joined.append(text, 0, end);
            requireShort(first, joined);
            if (!quoted && !text.substring(0, end).endsWith(",")) {
                return joined.toString();
            }
            int columnsLeft = LAST_COLUMN - withoutMark(card.statement()).length();
            card = continuation(card, quoted ? "an apostrophe is open" : "a comma ends the parameters");
            String line = withoutMark(card.statement());
            if (quoted && line.startsWith("//" + " ".repeat(STRING_RESUMES - 2))) {
                // The string has run through column 71, whether or not the file kept its last blanks.
                joined.append(" ".repeat(Math.max(0, columnsLeft)));
                text = line.substring(STRING_RESUMES);
            } else {
                text = line.substring(2).strip();
            }
        }
    }

    private String upToThen(Card first, String firstText) {
        StringBuilder joined = new StringBuilder(" " + firstText);
        Card card = first;
        int searched = 0;
        while (true) {
            requireShort(first, joined);
            Matcher then = THEN.matcher(joined);
            if (then.find(searched)) {
                return joined.substring(0, then.start());
            }
            searched = joined.length();
            card = continuation(card, "IF has no THEN");
            joined.append(withoutMark(card.statement()).substring(2));
        }
    }

    private static void requireShort(Card first, CharSequence joined) {
        if (joined.length() > Symbols.LONGEST_STATEMENT) {
            throw first.refusal("a statement has at most " + Symbols.LONGEST_STATEMENT + " characters; shorten it");
        }
    }

    private Card continuation(Card card, String reason) {
        while (next < cards.size()
                && (cards.get(next).statement().isEmpty()
                        || cards.get(next).text().startsWith("//*"))) {
            next++;
        }
        if (next == cards.size() || !cards.get(next).statement().startsWith("// ")) {
            throw card.refusal(
                    reason + ", and no continuation follows; go on in a line that starts with // and a blank");
        }
        return cards.get(next++);
    }
}
