// verdict: OK
// style: Kotlin with a StreamTokenizer and a small class around the sorted forest.
import java.io.StreamTokenizer

class Road(val x: Int, val y: Int, val gold: Int, val silver: Int)

class SortedForest(private val cities: Int) {
    private val roads = Array(cities) { Road(0, 0, 0, 0) }
    private val parent = IntArray(cities + 1)
    private var size = 0

    val spans get() = size == cities - 1
    val mostSilver get() = roads[size - 1].silver

    private fun find(start: Int): Int {
        var city = start
        while (parent[city] != city) {
            parent[city] = parent[parent[city]]
            city = parent[city]
        }
        return city
    }

    fun add(road: Road) {
        var at = size
        while (at > 0 && roads[at - 1].silver > road.silver) at--
        System.arraycopy(roads, at, roads, at + 1, size - at)
        roads[at] = road
        for (city in 1..cities) parent[city] = city
        var kept = 0
        for (i in 0..size) {
            val a = find(roads[i].x)
            val b = find(roads[i].y)
            if (a == b) continue
            parent[a] = b
            if (kept != i) roads[kept] = roads[i]
            kept++
        }
        size = kept
    }
}

fun StreamTokenizer.nextInt(): Int {
    nextToken()
    return nval.toInt()
}

fun main() {
    val input = StreamTokenizer(System.`in`.bufferedReader())
    val forest = SortedForest(input.nextInt())
    val count = input.nextInt()
    val goldPrice = input.nextInt().toLong()
    val silverPrice = input.nextInt().toLong()
    val roads = Array(count) { Road(input.nextInt(), input.nextInt(), input.nextInt(), input.nextInt()) }
    roads.sortWith(Comparator { a, b -> a.gold.compareTo(b.gold) })

    var best = -1L
    for (road in roads) {
        forest.add(road)
        if (!forest.spans) continue
        val cost = road.gold * goldPrice + forest.mostSilver * silverPrice
        if (best < 0 || cost < best) best = cost
    }
    println(best)
}
