#pragma once

#include "scene/scene.h"

#include <span>

namespace physarum {

// These edits need no ground, so they are quick enough for any thread. They leave costs and flows
// to `appraise`, which in an explicit graph also routes the links that they add or move. To lock a
// link or mark it as existing, set its `status`.

/// The junction of a terminal, which is added if there is none.
int junctionOfTerminal(LinkNetwork& links, const Scene& scene, int terminal);
/// A new junction, at a node of an explicit graph if one is given. A node has only one.
int addJunction(LinkNetwork& links, Point position, int node = -1);

/// A straight link, or one with bends. Returns its index, or -1 if the ends are one junction or
/// have that very link already.
int addLink(LinkNetwork& links, int from, int to, const Polyline& bends = {});

/// Puts a junction at the link's point nearest to `near`, in an explicit graph at its nearest node,
/// and returns it. The second half becomes the last link. At an end, it returns that end.
int splitLink(LinkNetwork& links, const Scene& scene, int link, Point near);

/// Adds a bend at `near` to the nearest piece of the link. Returns its index in the geometry.
int addBend(LinkNetwork& links, int link, Point near);
void moveBend(LinkNetwork& links, int link, int bend, Point to);
void removeBend(LinkNetwork& links, int link, int bend);

/// The ends of its links go with it. A terminal's junction stays: move the terminal instead.
void moveJunction(LinkNetwork& links, int junction, Point to);
/// Gives the links of `junction` to `into`, as when one is dropped on the other. Renumbers.
void mergeJunctions(LinkNetwork& links, int junction, int into);

/// Also drops the junctions that are left bare. Renumbers.
void removeLinks(LinkNetwork& links, std::span<const int> removed);
/// Two links that meet at a plain junction become one; otherwise its links go with it. Renumbers.
void removeJunction(LinkNetwork& links, int junction);

/// The network as built, without one link: appraise it for the damage. Junctions keep their
/// numbers. To heal it, search from it.
LinkNetwork withLinkCut(LinkNetwork links, int link);

} // namespace physarum
