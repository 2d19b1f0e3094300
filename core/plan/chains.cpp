#include "plan/chains.h"

#include "base/incidence.h"

#include <algorithm>

namespace physarum {
namespace {

void appendLink(Link& chain, Link piece, double& longest) {
    if (piece.from != chain.to)
        reverseLink(piece);
    chain.to = piece.to;
    chain.geometry.insert(chain.geometry.end(), piece.geometry.begin() + 1, piece.geometry.end());
    chain.edges.insert(chain.edges.end(), piece.edges.begin(), piece.edges.end());
    chain.length += piece.length;
    chain.cost += piece.cost;
    if (const double size = length(piece.geometry); size > longest) {
        longest = size;
        chain.name = std::move(piece.name);
        chain.status = piece.status;
        chain.flow = piece.flow;
        chain.capacity = piece.capacity;
    }
}

} // namespace

void reverseLink(Link& link) {
    std::swap(link.from, link.to);
    std::reverse(link.geometry.begin(), link.geometry.end());
    std::reverse(link.edges.begin(), link.edges.end());
}

void dropBareJunctions(LinkNetwork& links) {
    std::vector<int> numbers(links.junctions.size(), -1);
    for (const Link& link : links.links)
        numbers[link.from] = numbers[link.to] = 0;
    std::vector<Junction> used;
    for (std::size_t j = 0; j < numbers.size(); ++j) {
        if (numbers[j] == 0) {
            numbers[j] = static_cast<int>(used.size());
            used.push_back(std::move(links.junctions[j]));
        }
    }
    links.junctions = std::move(used);
    for (Link& link : links.links) {
        link.from = numbers[link.from];
        link.to = numbers[link.to];
    }
}

LinkNetwork withChainsJoined(LinkNetwork links, const std::vector<bool>& kept) {
    const Incidence graph(static_cast<int>(links.junctions.size()), links.links);
    const auto passes = [&](int junction) {
        return graph.at(junction).size() == 2 && links.junctions[junction].terminal < 0 &&
               (kept.empty() || !kept[junction]);
    };
    std::vector<bool> taken(links.links.size());
    std::vector<Link> chains;
    const auto follow = [&](int start, int piece) {
        Link& chain = chains.emplace_back(
            Link{.from = start, .to = start, .geometry = {links.junctions[start].position}});
        for (double longest = -1; !taken[piece];) {
            taken[piece] = true;
            appendLink(chain, std::move(links.links[piece]), longest);
            if (passes(chain.to))
                piece = graph.at(chain.to)[graph.at(chain.to)[0].edge == piece ? 1 : 0].edge;
        }
    };
    // What the first round leaves are rings without any junction to end at.
    for (const bool rings : {false, true}) {
        for (int piece = 0; piece < std::ssize(taken); ++piece) {
            const Link& link = links.links[piece];
            if (!taken[piece] && (rings || !passes(link.from) || !passes(link.to)))
                follow(passes(link.from) ? link.to : link.from, piece);
        }
    }
    links.links = std::move(chains);
    dropBareJunctions(links);
    return links;
}

} // namespace physarum
