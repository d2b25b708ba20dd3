// verdict: OK
// style: Go with a word scanner, filtering the forest slice in place.
package main

import (
	"bufio"
	"fmt"
	"os"
	"sort"
	"strconv"
)

type road struct {
	x, y, gold, silver int
}

func find(parent []int, city int) int {
	for parent[city] != city {
		parent[city] = parent[parent[city]]
		city = parent[city]
	}
	return city
}

func main() {
	words := bufio.NewScanner(os.Stdin)
	words.Split(bufio.ScanWords)
	next := func() int {
		words.Scan()
		value, _ := strconv.Atoi(words.Text())
		return value
	}
	cities, count := next(), next()
	goldPrice, silverPrice := int64(next()), int64(next())
	roads := make([]road, count)
	for i := range roads {
		roads[i] = road{next(), next(), next(), next()}
	}
	sort.Slice(roads, func(i, j int) bool { return roads[i].gold < roads[j].gold })

	var forest []road
	parent := make([]int, cities+1)
	best := int64(-1)
	for _, added := range roads {
		at := sort.Search(len(forest), func(i int) bool { return forest[i].silver > added.silver })
		forest = append(forest, added)
		copy(forest[at+1:], forest[at:])
		forest[at] = added
		for city := range parent {
			parent[city] = city
		}
		kept := forest[:0]
		for _, r := range forest {
			if a, b := find(parent, r.x), find(parent, r.y); a != b {
				parent[a] = b
				kept = append(kept, r)
			}
		}
		forest = kept
		if len(forest) == cities-1 {
			cost := int64(added.gold)*goldPrice + int64(forest[cities-2].silver)*silverPrice
			if best < 0 || cost < best {
				best = cost
			}
		}
	}
	fmt.Println(best)
}
