package dev.adasim.engine.index;

import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.BufferPool;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.schema.Descriptor;
import dev.adasim.engine.space.FileSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The index of one file: one tree over all its descriptors, ordered by descriptor, key and ISN.
 *
 * <ol>
 *   <li>The root has level 3 or more. A file without descriptors has none.
 *   <li>The first MI block of a descriptor is reached by a lead pointer, and is never freed.
 *   <li>A pointer is a lower bound of what lies below it, and an upper bound of what lies below the pointer before. The
 *       key of an MI block's first pointer is not used: that pointer inherits the bound of the MI block.
 *   <li>An NI block is never empty. An empty MI block is freed unless it is a lead or the first child of its parent.
 * </ol>
 *
 * <p>A posting that an open transaction has taken away stays in its block, hidden from readers, until that transaction
 * ends. So a unique value stays reserved, and a backout never needs a block.
 */
public final class InvertedLists {
    private final IndexBlocks blocks;
    private final Splitter splitter;
    private final BufferPool pool;
    private final Set<Posting> hidden = new HashSet<>();

    /** Receives a value with the ascending ISNs that one block lists for it, and says whether to go on. */
    public interface Visitor {
        boolean visit(byte[] key, long[] isns);
    }

    public InvertedLists(FileSpace space) {
        this.blocks = new IndexBlocks(space);
        this.splitter = new Splitter(blocks, space);
        this.pool = space.pool();
    }

    /** Builds the index of a file without records: one MI block for each descriptor, and the levels above. */
    public void createEmpty(List<Descriptor> descriptors) {
        blocks.setRoot(BlockStore.NO_RABN, 0);
        List<Descriptor> ordered = descriptors.stream()
                .sorted(Comparator.comparingInt(IndexEntry::codeOf))
                .toList();
        for (Descriptor descriptor : ordered) {
            int code = IndexEntry.codeOf(descriptor);
            if (blocks.root() == BlockStore.NO_RABN) {
                splitter.addLevel(
                        IndexEntry.lead(code, blocks.create(IndexBlock.MAIN_LEVEL, code, false)),
                        IndexBlock.MAIN_LEVEL + 1);
                continue;
            }
            long main = BlockStore.NO_RABN;
            while (main == BlockStore.NO_RABN) {
                main = splitter.addSibling(
                        blocks.pathTo(new Target(descriptor, null, 0)), IndexEntry.lead(code, 0), false);
            }
        }
    }

    /** Frees all blocks of a descriptor. It writes as it goes, so it is for a utility's atomic change. */
    public void drop(Descriptor descriptor) {
        new ListRemover(blocks, pool, IndexEntry.codeOf(descriptor)).run();
    }

    /** Visits the postings in a range, without the hidden ones. A value whose list spans blocks comes more than once. */
    public void scan(IndexRange range, boolean descending, Visitor visitor) {
        scan(range, descending, Integer.MAX_VALUE, visitor);
    }

    /** The lowest posting of a range that is not hidden, or the highest. */
    public @Nullable Posting first(IndexRange range, boolean descending) {
        List<Posting> found = new ArrayList<>(1);
        scan(range, descending, hidden.isEmpty() ? 1 : Integer.MAX_VALUE, (key, isns) -> {
            found.add(new Posting(range.descriptor(), key, isns[descending ? isns.length - 1 : 0]));
            return false;
        });
        return found.isEmpty() ? null : found.get(0);
    }

    private void scan(IndexRange range, boolean descending, int mostIsns, Visitor visitor) {
        new IndexScan(blocks, range, descending, mostIsns, hidden.isEmpty() ? visitor : withoutHidden(range, visitor))
                .run();
    }

    private Visitor withoutHidden(IndexRange range, Visitor visitor) {
        return (key, isns) -> {
            long[] shown = Arrays.stream(isns)
                    .filter(isn -> !hidden.contains(new Posting(range.descriptor(), key, isn)))
                    .toArray();
            return shown.length == 0 || visitor.visit(key, shown);
        };
    }

    /** Every posting in a range, hidden or not. */
    public List<Posting> postings(IndexRange range) {
        List<Posting> postings = new ArrayList<>();
        Visitor collector = (key, isns) -> {
            Arrays.stream(isns).forEach(isn -> postings.add(new Posting(range.descriptor(), key, isn)));
            return true;
        };
        new IndexScan(blocks, range, false, Integer.MAX_VALUE, collector).run();
        return postings;
    }

    /** Hidden or not. */
    public boolean contains(Posting posting) {
        Target target = new Target(posting.descriptor(), posting.key(), posting.isn());
        List<IndexBlocks.Step> path = blocks.pathTo(target);
        IndexBlocks.Step last = path.get(path.size() - 1);
        return last.level() == IndexBlock.NORMAL_LEVEL
                && new IsnLists(blocks.read(last.rabn(), last.level())).contains(target);
    }

    public boolean isHidden(Posting posting) {
        return hidden.contains(posting);
    }

    public void hide(Posting posting) {
        hidden.add(posting);
    }

    public void show(Posting posting) {
        hidden.remove(posting);
    }

    public void add(Posting posting) {
        Target target = new Target(posting.descriptor(), posting.key(), posting.isn());
        IndexEntry entry = new IndexEntry(target.descriptor(), posting.key(), posting.isn(), 0);
        while (true) {
            List<IndexBlocks.Step> path = blocks.pathTo(target);
            IndexBlocks.Step last = path.get(path.size() - 1);
            if (last.level() == IndexBlock.MAIN_LEVEL) {
                IndexBlock main = blocks.update(last.rabn());
                long first = blocks.create(IndexBlock.NORMAL_LEVEL, target.descriptor());
                main.insert(
                        last.to(),
                        entry.key(),
                        main.payloadOf(new IndexEntry(entry.descriptor(), entry.key(), 0, first)));
            } else if (new IsnLists(blocks.update(last.rabn())).add(target, entry)) {
                return;
            } else {
                makeRoom(path, target, entry);
            }
        }
    }

    public void remove(Posting posting) {
        hidden.remove(posting);
        Target target = new Target(posting.descriptor(), posting.key(), posting.isn());
        List<IndexBlocks.Step> path = blocks.pathTo(target);
        int depth = path.size() - 1;
        IndexBlock block = blocks.update(path.get(depth).rabn());
        if (block.level() != IndexBlock.NORMAL_LEVEL || !new IsnLists(block).remove(target)) {
            throw Response.BAD_INDEX.because(Words.of(
                    "The index of %s lacks a value of ISN %d.",
                    posting.descriptor().name(), posting.isn()));
        }
        if (block.isEmpty()) {
            IndexBlock main = unlink(path, depth);
            if (main.isEmpty() && mayFreeChild(path.get(depth - 2))) {
                unlink(path, depth - 1);
            }
        }
    }

    /** Ascending keys or ISNs would leave every split block half empty for good, so they start a new block instead. */
    private void makeRoom(List<IndexBlocks.Step> path, Target target, IndexEntry entry) {
        IndexBlocks.Step main = path.get(path.size() - 2);
        IndexBlock full = blocks.read(path.get(path.size() - 1).rabn(), IndexBlock.NORMAL_LEVEL);
        IndexEntry last = new IsnLists(full).last();
        boolean lengthensLastList = Arrays.equals(last.key(), entry.key()) && entry.isn() > last.isn();
        boolean rightmost = main.to() == blocks.read(main.rabn(), main.level()).length();
        if (lengthensLastList) {
            splitter.addSibling(
                    path, new IndexEntry(entry.descriptor(), entry.key(), last.isn() + 1, 0), full.isCompressed());
        } else if (rightmost && new IsnLists(full).endsBelow(target)) {
            splitter.addSibling(path, new IndexEntry(entry.descriptor(), entry.key(), 0, 0), full.isCompressed());
        } else {
            splitter.split(path);
        }
    }

    /** Frees a block of the path and answers its parent. */
    private IndexBlock unlink(List<IndexBlocks.Step> path, int depth) {
        blocks.free(path.get(depth));
        IndexBlocks.Step step = path.get(depth - 1);
        IndexBlock parent = blocks.update(step.rabn());
        parent.remove(step.from());
        return parent;
    }

    private boolean mayFreeChild(IndexBlocks.Step parent) {
        ElementCursor pointer = blocks.read(parent.rabn(), parent.level()).elements();
        pointer.keyBefore(parent.from());
        pointer.next();
        return pointer.keyLength() > 0 && parent.from() > blocks.layout().headerBytes();
    }
}
