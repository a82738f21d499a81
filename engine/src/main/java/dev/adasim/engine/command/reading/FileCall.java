package dev.adasim.engine.command.reading;

import dev.adasim.ckd.text.CodePage;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.call.Call;
import dev.adasim.engine.query.Dialect;
import dev.adasim.engine.query.SearchBuffer;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.view.FileView;

/** A call on a file, with the user who made it. */
record FileCall(Call call, Caller caller, FileView view) {
    CommandIds commandIds() {
        return caller.commandIds();
    }

    Dialect dialect() {
        return commandIds().formats().dialectOf(call);
    }

    CodePage codePage() {
        return view.anchor().codec().codePage();
    }

    /** Lets a holding command wait before it looks at a record, which the holder may yet put back as it was. */
    void awaitRecord(long isn) {
        if (Reading.holds(call)) {
            caller.awaitFree(view.component(isn), isn);
        }
    }

    void holdIfAsked(long isn) {
        if (Reading.holds(call)) {
            caller.hold(view.component(isn), isn);
        }
    }

    void requireCommandId(String purpose) {
        if (!call.hasCommandId()) {
            throw Response.INVALID_COMMAND_ID.because(
                    call.command() + " needs a command ID " + purpose + "; give one that is not blank or zero");
        }
    }

    /** The option, which must be blank or one of the letters. */
    char option(int number, String letters) {
        char option = call.option(number);
        if (option != ' ' && letters.indexOf(option) < 0) {
            throw Response.INVALID_OPTION.because(
                    1,
                    Words.of(
                            "%s has no option %d '%s'; give a blank or one of %s",
                            call.command(), number, option, letters));
        }
        return option;
    }

    /** A lone period counts as none. */
    boolean hasSearchBuffer() {
        String text = call.searchBuffer().replace('\0', ' ').strip();
        return !text.isEmpty() && !text.startsWith(".");
    }

    /** Where the search and value buffers start a sequential read. */
    SearchBuffer.Start start(SearchBuffer search, boolean descending) {
        return search.start(call.valueBuffer(), view.index().keys(), codePage(), descending);
    }
}
