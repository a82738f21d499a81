package dev.adasim.tests.nucleus;

import static dev.adasim.tests.nucleus.Accounts.add;
import static dev.adasim.tests.nucleus.Accounts.balance;
import static dev.adasim.tests.nucleus.Accounts.delete;
import static dev.adasim.tests.nucleus.Accounts.read;
import static dev.adasim.tests.nucleus.Accounts.setBalance;
import static dev.adasim.tests.nucleus.Answers.answered;
import static dev.adasim.tests.nucleus.Answers.succeeded;
import static dev.adasim.tests.nucleus.Answers.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.adasim.dasd.site.Site;
import dev.adasim.engine.call.Call;
import dev.adasim.engine.database.Database;
import dev.adasim.engine.nucleus.Nucleus;
import dev.adasim.engine.nucleus.Session;
import dev.adasim.engine.utility.SmallDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds, time limits, file usage and ET data. */
class UsersTest {
    /** Adabas counts time limits in units of 1.048576 seconds. */
    private static final Duration TEN_UNITS = Duration.ofNanos(10_485_760_000L);

    private final Accounts accounts = new Accounts();

    @AfterEach
    void endsConsistent() {
        accounts.close();
    }

    @Test
    void aThreadWaitsForAHeldRecordAndThenSeesItsUpdate() throws Exception {
        Session first = accounts.start("", 1);
        succeeded(first.call(setBalance(1, 5)));
        answered(accounts.another().call(read("L4", 1).option(1, 'R')), 145, 2);

        CompletableFuture<Call> waiter = waiting(accounts.another(), read("L4", 1));
        succeeded(first.call(setBalance(1, 7)));
        assertThat(waiter).isNotDone();
        succeeded(first.call(Call.of("ET")));

        assertThat(text(waiter.get())).isEqualTo("00000007");
    }

    @Test
    void anInterruptedThreadCommitsAndKeepsItsInterrupt(@TempDir Path folder) {
        try (Site site = Site.openOrCreate(folder)) {
            Database database = SmallDatabase.on(site, 3390).define();
            Accounts.load(database, parameters -> parameters);
            try (Nucleus nucleus = Nucleus.on(database).start()) {
                Session user = nucleus.session("ME");
                Thread.currentThread().interrupt();
                try {
                    Accounts.open(user, 2);
                } finally {
                    assertThat(Thread.interrupted()).isTrue();
                }
                assertThat(balance(user, 2)).isEqualTo(Accounts.OPENING_BALANCE);
            }
        }
    }

    @Test
    void aRecordIsFoundAgainAfterItsNeighboursHaveShiftedIt() {
        Session user = accounts.start("", 3);
        succeeded(user.call(setBalance(3, 7)));
        succeeded(user.call(Call.of("ET")));
        for (Call shift : List.of(Accounts.annotate(1, 2, 'X'), delete(2), Call.of("BT"), delete(1))) {
            succeeded(user.call(shift));
            assertThat(balance(user, 3)).isEqualTo(7);
            succeeded(user.call(setBalance(3, 7)));
        }
    }

    @Test
    void theUserThatWouldCloseADeadlockIsRefused() throws Exception {
        Session first = accounts.start("", 2);
        Session second = accounts.another();
        succeeded(first.call(setBalance(1, 5)));
        succeeded(second.call(setBalance(2, 6)));
        CompletableFuture<Call> waiter = waiting(second, read("L4", 1));

        answered(first.call(read("L4", 2)), 145, 9);
        succeeded(first.call(Call.of("BT")));

        assertThat(text(waiter.get())).isEqualTo("00001000");
    }

    @Test
    void nisnhqLimitsOneUserAndNhAll() {
        accounts.start("NH=20,NISNHQ=5", 21);
        for (int first = 1; first <= 16; first += 5) {
            Session user = accounts.another();
            for (int isn = first; isn < first + 5; isn++) {
                succeeded(user.call(read("L4", isn)));
            }
            answered(user.call(read("L4", 21)), 47);
        }
        answered(accounts.another().call(read("L4", 21)), 145, 1);
    }

    @Test
    void aTransactionIsBackedOutJustPastTt() {
        Session slow = accounts.start("TT=10", 1);
        Session other = accounts.another();
        succeeded(slow.call(setBalance(1, 5)));

        accounts.clock.advance(TEN_UNITS.minusMillis(1));
        assertThat(balance(other, 1)).isEqualTo(5);
        accounts.clock.advance(Duration.ofMillis(2));
        assertThat(balance(other, 1)).isEqualTo(1000);

        answered(slow.call(Call.of("ET")), 9, 2);
        succeeded(slow.call(setBalance(1, 6)));
    }

    @Test
    void anIdleUserIsTimedOutAndLosesItsExclusiveFile() {
        Session idle = accounts.start("TNAX=10", 1);
        succeeded(idle.call(open("EXF=1.")));
        answered(accounts.another().call(read("L1", 1)), 17);

        accounts.clock.advance(TEN_UNITS.plusMillis(1));

        succeeded(accounts.another().call(read("L1", 1)));
        answered(idle.call(read("L1", 1)), 9, 3);
    }

    @ParameterizedTest
    @CsvSource({
        "ACC,ACC,0",
        "ACC,UPD,0",
        "ACC,EXU,0",
        "ACC,EXF,48",
        "UPD,UPD,0",
        "UPD,EXU,48",
        "UPD,EXF,48",
        "EXU,ACC,0",
        "EXU,UPD,48",
        "EXU,EXU,48",
        "EXF,ACC,48",
        "EXF,UPD,48"
    })
    void usagesOfOneFileGoTogetherOrNot(String present, String wanted, int response) {
        succeeded(accounts.start("").call(open(present + "=1.")));
        answered(accounts.another().call(open(wanted + "=1.")), response);
    }

    @Test
    void anAccessOnlyUserCannotUpdate() {
        Session user = accounts.start("", 1);
        succeeded(user.call(open("ACC=1.")));
        answered(user.call(setBalance(1, 5)), 19);
    }

    @Test
    void anUpdateNeedsTheHold() {
        Session user = accounts.start("", 1);
        answered(user.call(setBalance(1, 5).option(2, ' ')), 144);
        succeeded(user.call(Call.of("HI").file(Accounts.FILE).isn(1)));
        succeeded(user.call(setBalance(1, 5).option(2, ' ')));
    }

    @Test
    void aUniqueValueStaysReservedUntilItsTransactionEnds() {
        Session first = accounts.start("", 1);
        Session second = accounts.another();
        succeeded(first.call(delete(1)));
        answered(second.call(add(1, 0)), 198);

        succeeded(first.call(Call.of("ET")));
        succeeded(second.call(add(1, 0)));
    }

    @Test
    void etDataAndTheTransactionNumberOutliveACrash() {
        Session user = accounts.start("");
        succeeded(user.call(open(".").additions1("BATCH")));
        for (String position : List.of("ROW 1", "ROW 2")) {
            succeeded(user.call(Call.of("ET").option(2, 'E').recordBuffer(position)));
        }
        answered(user.call(Call.of("ET").option(2, 'E').recordBuffer("X".repeat(2001))), 54);
        accounts.losePower();

        Session again = accounts.start("");
        assertThat(succeeded(again.call(open(".").additions1("BATCH"))).commandId())
                .isEqualTo(2);
        assertThat(text(again.call(Call.of("RE").recordBufferSize(5)))).isEqualTo("ROW 2");
        answered(accounts.another().call(open(".").additions1("BATCH")), 48, 8);
    }

    @Test
    void threadsThatTransferMoneyKeepTheTotal() throws Exception {
        Session auditor = accounts.start("", 6);
        List<Callable<Integer>> tellers = IntStream.range(0, 8)
                .<Callable<Integer>>mapToObj(seed -> () -> Transfers.run(accounts.another(), 6, 100, seed))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(tellers.size());
        for (Future<Integer> commits : threads.invokeAll(tellers)) {
            assertThat(commits.get()).isPositive();
        }
        threads.shutdown();

        assertThat(LongStream.rangeClosed(1, 6)
                        .map(isn -> balance(auditor, isn))
                        .sum())
                .isEqualTo(6000);
    }

    private static Call open(String usages) {
        return Call.of("OP").recordBuffer(usages);
    }

    /** Returns once the call waits in a thread of its own. */
    private static CompletableFuture<Call> waiting(Session user, Call call) {
        CompletableFuture<Call> answer = new CompletableFuture<>();
        Thread thread = new Thread(() -> answer.complete(user.call(call)));
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
        }
        return answer;
    }
}
