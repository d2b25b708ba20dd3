// verdict: OK
// style: maps standard input into memory, so it needs a regular file there, and keeps the forest as parent pointers.
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <vector>

struct Road {
    int x, y, g, s;
};

static const char *cursor, *input_end;
static int parent[201];  // 0 at a root
static int silver[201];  // of the road to the parent, 0 at a root

static bool map_input() {
    struct stat status;
    if (fstat(STDIN_FILENO, &status) != 0) return false;
    void* start = mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE, STDIN_FILENO, 0);
    if (start == MAP_FAILED) return false;
    cursor = static_cast<const char*>(start);
    input_end = cursor + status.st_size;
    return true;
}

static int next_int() {
    int value = 0;
    while (cursor < input_end && *cursor < '0') cursor++;
    while (cursor < input_end && *cursor >= '0') value = value * 10 + (*cursor++ - '0');
    return value;
}

static void make_root(int v) {
    int below = 0, carried = 0;
    while (v != 0) {
        int above = parent[v];
        parent[v] = below;
        std::swap(silver[v], carried);
        below = v;
        v = above;
    }
}

int main() {
    if (!map_input()) {
        std::perror("cannot map standard input");
        return 1;
    }
    int n = next_int(), m = next_int();
    long long G = next_int(), S = next_int();
    std::vector<Road> roads(m);
    for (Road& r : roads) r = {next_int(), next_int(), next_int(), next_int()};
    std::sort(roads.begin(), roads.end(), [](auto& a, auto& b) { return a.g < b.g; });

    int components = n;
    long long best = -1;
    for (const Road& road : roads) {
        make_root(road.x);
        int top = road.y, dearest = road.y;
        for (; parent[top] != 0; top = parent[top]) {
            if (silver[top] > silver[dearest]) dearest = top;
        }
        if (top == road.x) {
            if (silver[dearest] <= road.s) continue;
            parent[dearest] = silver[dearest] = 0;
        } else {
            components--;
        }
        parent[road.x] = road.y;
        silver[road.x] = road.s;
        if (components > 1) continue;
        long long cost = road.g * G + *std::max_element(silver + 1, silver + n + 1) * S;
        if (best < 0 || cost < best) best = cost;
    }
    std::printf("%lld\n", best);
}
