# Draws the manual's pictures; run it in this folder. The layout depends on no clock and no outside
# library, so a command always draws the same picture. tests/view/test_manual.py compares them.
lowdiam view @grid:14x36 --ids random --seed 277 -o hero.svg
lowdiam view @path:8 --ids random --seed 1 --phase 0 -o bits.svg
lowdiam view @grid:4x15 --ids random --seed 286 --phase 0 -o first-phase.svg
lowdiam view @grid:4x15 --ids random --seed 286 --phase 4 -o grow.svg
lowdiam view @grid:4x15 --ids random --seed 286 --phase 4 --step 2 -o decline.svg
lowdiam view @grid:4x15 --ids random --seed 286 --phase 4 --step 3 -o phase-end.svg
lowdiam view @grid:4x15 --ids random --seed 286 -o result.svg
lowdiam decompose @grid:4x15 --ids random --seed 286 --trace run.jsonl
lowdiam view @grid:4x15 --ids random --seed 286 run.jsonl -o decomposition.svg
lowdiam cluster @grid:4x15 --ids random --seed 286 --trace run.jsonl
sed 's/\[2, 11, false\], \(.*\)\[2, 56\]/[2, 11, true], \1[]/' run.jsonl > faulty.jsonl
lowdiam view @grid:4x15 --ids random --seed 286 faulty.jsonl -o fault.svg
rm run.jsonl faulty.jsonl
