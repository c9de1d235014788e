package hasse

type cell struct{ x, y int }

const (
	gap   = 8
	level = 2
)

func layOut(g *graph) []cell {
	grid := make([]cell, g.order())
	count := map[int]int{}
	for v := range grid {
		for _, u := range g.down[v] {
			grid[v].y = max(grid[v].y, grid[u].y+level)
		}
		grid[v].x = count[grid[v].y] * gap
		count[grid[v].y]++
	}
	for v := range grid {
		grid[v].x -= count[grid[v].y] * gap / 2
	}
	return grid
}
