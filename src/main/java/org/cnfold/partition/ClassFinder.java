package org.cnfold.partition;

import java.io.IOException;
import java.util.Arrays;
import org.cnfold.core.ClauseSource;

/**
 * Approximates the paper's overlap classes, capped at one chunk, in three sweeps: count literals,
 * unite them into small groups, and count the links between groups for {@link ClassOrder}.
 */
final class ClassFinder {
  private static final int GROUPS_A_CHUNK = 256;
  private static final int LINKS_A_GROUP = 8;

  /** The group of literals that are too frequent for any one chunk. */
  private static final int HUBS = 0;

  private final LiteralSets sets;
  private final long capacity;
  private final int groupWeight;
  private final Links links;
  private long[] weights = new long[64];
  private int groups = HUBS + 1;

  ClassFinder(int lastVariable, long literals, long capacity, long bytes) {
    this.capacity = capacity;
    sets =
        new LiteralSets(lastVariable, Math.min(bytes / 8 * 5 / Integer.BYTES, 8 * literals + 64));
    int maxLinks = (int) Math.min(bytes / 256, 1 << 23);
    links = new Links(maxLinks);
    long weight = Math.max(capacity / GROUPS_A_CHUNK, 2 * literals * LINKS_A_GROUP / maxLinks);
    groupWeight = Math.clamp(weight, 1, LiteralSets.HEAVIEST - 1);
  }

  /** The first sweep, which the caller shares with other work. */
  void count(int[] literals, int from, int to) {
    sets.count(literals, from, to);
  }

  OverlapClasses find(ClauseSource clauses, boolean upperMedian) throws IOException {
    clauses.forEach(this::unite);
    labelGroups();
    clauses.forEach(this::link);
    labelLeftovers();
    ClassOrder order = new ClassOrder(Arrays.copyOf(weights, groups), links, capacity);
    sets.relabel(order.ranks());
    return new OverlapClasses(sets, groups, order.ranks()[HUBS], order.classStarts(), upperMedian);
  }

  private void unite(int[] literals, int from, int to) {
    int root = from == to ? 0 : sets.rootOf(sets.nodeOf(literals[from]));
    for (int i = from + 1; i < to; i++) {
      int other = sets.rootOf(sets.nodeOf(literals[i]));
      if (other != root && sets.weight(root) + sets.weight(other) <= groupWeight) {
        root = sets.union(root, other);
      } else if (sets.weight(other) < sets.weight(root)) {
        root = other;
      }
    }
  }

  private void labelGroups() {
    for (int node = 0; node < sets.size(); node++) {
      if (sets.isRoot(node) && sets.weight(node) > groupWeight / 4) {
        boolean hub = sets.weight(node) > Math.max(capacity, groupWeight);
        addTo(hub ? HUBS : newGroup(), node);
      }
    }
  }

  /** Links a clause's groups to its lightest, which also adopts the sets too small for a label. */
  private void link(int[] literals, int from, int to) {
    int lightest = HUBS;
    boolean mixed = false;
    for (int i = from; i < to; i++) {
      int root = sets.rootOf(sets.nodeOf(literals[i]));
      int group = sets.isLabelled(root) ? sets.label(root) : HUBS;
      mixed |= group == HUBS || (i > from && group != lightest);
      if (group != HUBS && (lightest == HUBS || weights[group] < weights[lightest])) {
        lightest = group;
      }
    }
    if (mixed && lightest != HUBS) {
      linkTo(lightest, literals, from, to);
    }
  }

  private void linkTo(int group, int[] literals, int from, int to) {
    for (int i = from; i < to; i++) {
      int root = sets.rootOf(sets.nodeOf(literals[i]));
      if (!sets.isLabelled(root)) {
        addTo(group, root);
      } else if (sets.label(root) != HUBS) {
        links.add(group, sets.label(root), 1);
      }
    }
  }

  // These touch no group, so they are bundled only to keep the number of groups down.
  private void labelLeftovers() {
    int group = newGroup();
    for (int node = 0; node < sets.size(); node++) {
      if (sets.isRoot(node) && !sets.isLabelled(node)) {
        if (weights[group] >= groupWeight) {
          group = newGroup();
        }
        addTo(group, node);
      }
    }
  }

  private int newGroup() {
    if (groups == weights.length) {
      weights = Arrays.copyOf(weights, 2 * groups);
    }
    return groups++;
  }

  private void addTo(int group, int root) {
    weights[group] += sets.weight(root);
    sets.setLabel(root, group);
  }
}
