package dev.adasim.engine.nucleus;

import dev.adasim.device.Component;
import dev.adasim.engine.block.Transfer;
import dev.adasim.engine.command.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A call on its way, with the I/Os it has caused so far. */
final class Ticket {
    private final Request request;

    /** The component of each I/O. Most calls have none. */
    private List<Component> ios = List.of();

    Ticket(Request request) {
        this.request = request;
    }

    Request request() {
        return request;
    }

    /** The same call, issued anew. */
    Ticket with(Request again) {
        Ticket ticket = new Ticket(again);
        ticket.ios = new ArrayList<>(ios);
        return ticket;
    }

    void charge(List<Transfer> transfers) {
        for (Transfer transfer : transfers) {
            if (transfer.purpose() == Transfer.Purpose.COMMAND || transfer.purpose() == Transfer.Purpose.PROTECTION) {
                ios = ios.isEmpty() ? new ArrayList<>() : ios;
                ios.add(transfer.component());
            }
        }
    }

    int ios(Component component) {
        return Collections.frequency(ios, component);
    }

    int ios() {
        return ios.size();
    }
}
