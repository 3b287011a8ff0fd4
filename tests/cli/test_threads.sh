#!/usr/bin/env bash
# Batches on several threads, pipes and signals.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

for _ in {1..60}; do cat five.xsb unsolvable.xsb invalid.xsb; done >many.xsb
sokosolve -j 1 many.xsb >expected 2>messages
same "$(wc -l <expected)" 420
for options in '-j 2' '-j 7' '-j 4 -m 12'; do
  check 2 '' '' "sokosolve $options many.xsb >actual 2>told"
  same "$(cat actual && sed '$d' told)" "$(cat expected && sed '$d' messages)"
done

# One level gets all the threads. A second one runs a spare copy of the only lane, so that lane has
# done another amount when the level is solved.
cellar=$levels/12-cellar.xsb
backward_expanded() {
  sokosolve -s -j "$1" --lanes backward "$cellar" 2>&1 >result |
    sed -n 's/^  lane backward .*work, \([0-9,]*\) expanded.*/\1/p'
}
alone=$(backward_expanded 1)
check 0 '[1-9]*' '' "echo '$alone'"
check 1 '' '' "[[ '$(backward_expanded 2)' == '$alone' ]]"
check 0 '*: valid: *' '' "sokosolve verify -q '$cellar' result"
for threads in 3 8; do
  check 0 '*: valid: *' '' "sokosolve -q -j $threads --lanes forward,backward,loosen,medley,steady \
    '$cellar' >result && sokosolve verify -q '$cellar' result"
done

# A node limit is exact, whatever -j says.
check 3 '*"status":"node-limit"*"expanded":10,*' '' "sokosolve -q -j 3 -n 10 -f json '$cellar'"

# A hungry level leaves the others their share.
for _ in {1..10}; do cat endless.xsb five.xsb; done >hungry.xsb
sokosolve -q -a bfs -j 3 -m 13 -f csv hungry.xsb >results
same "$(grep -c ,solved, results) $(grep -c ,out-of-memory, results)" '50 10'

# As a co-process it answers before the input ends.
mkfifo in out
for options in '-j 1' '-j 2' '-j 2 --eager -f json'; do
  # shellcheck disable=SC2086 # Several words on purpose.
  sokosolve -q $options <in >out &
  exec 3>in 4<out
  for length in 1 2 3; do
    corridor $length >&3
    read -r -t 60 answer <&4
    same "${answer//[^R]/}" "$(printf 'R%.0s' $(seq $length))"
  done
  exec 3>&- 4<&-
  wait $!
  same $? 0
done

# A signal writes what waits behind a slow level, and ends a wait for input.
for signal in INT:130 TERM:143 HUP:129 XCPU:152; do
  env --default-signal sokosolve -a bfs -t 0 -m 2G -j 2 --eager -f csv <in >results 2>messages &
  exec 3>in
  { cat one.xsb endless.xsb five.xsb && padding; } >&3
  kill -s "${signal%:*}" $!
  wait $!
  same $? "${signal#*:}"
  exec 3>&-
  same "$(cut -d , -f 2,4 results | xargs)" \
    'level,status 1,solved 2,interrupted 3,solved 4,solved 5,solved 6,solved 7,solved'
  same "$(tail -n 1 messages)" "Stopped by SIG${signal%:*}."
done

# A signal that was ignored at the start stays so.
for signal in INT TERM HUP; do
  env --ignore-signal=$signal sokosolve -q <in >results &
  exec 3>in
  { cat one.xsb && padding; } >&3
  kill -s $signal $!
  corridor 2 >&3
  exec 3>&-
  wait $!
  same "$? $(xargs <results)" '0 R RR'
done

# Time spent suspended is no timeout: the run meets its node limit, which takes a fraction of -t.
sokosolve -q -a bfs -j 1 -t 0 -n 30000 -m 2G -f csv endless.xsb >results
limit=$(awk -F , 'NR == 2 { print 2 + 5 * $17 }' results)
sokosolve -q -a bfs -j 1 -t "$limit" -n 30000 -m 2G --eager -f csv <in >results &
exec 3>in
cat one.xsb endless.xsb >&3
await grep -q ,solved, results
sleep 0.01
kill -s STOP $!
sleep "$limit"
kill -s CONT $!
exec 3>&-
wait $!
same "$(cut -d , -f 4 results | xargs)" 'status solved node-limit'

# Many threads fit under a limit on addresses, which a sanitizer's own would not.
if ! grep -q '__[at]san_init' "$(command -v sokosolve)"; then
  for _ in {1..64}; do cat endless.xsb; done >slow.xsb
  for kib in 200000 400000; do
    (ulimit -v $kib && sokosolve -q -a bfs -n 2500 -j 64 -f csv slow.xsb >results)
    same "$(grep -c ,node-limit, results)" 64
  done
fi

# Half a board is no level when a signal cuts it. The thread sanitizer holds a signal back from a
# thread that waits for a mutex, as the second one does here.
threads=2
grep -q __tsan_init "$(command -v sokosolve)" && threads=1
sokosolve -q -j $threads <in >results 2>messages &
exec 3>in
{ cat one.xsb && padding && printf '#####\n#@$'; } >&3
kill -s TERM $!
wait $!
same "$? $(cat results messages)" '143 R'
exec 3>&-

# A closed pipe ends it silently, also amid a long search and where SIGPIPE was ignored.
check 141 'R|' '' 'sokosolve -a bfs -t 0 -m 2G one.xsb endless.xsb | head -n 1'
check 141 'R|' '' "trap '' PIPE; sokosolve -a bfs -t 0 -m 2G one.xsb endless.xsb | head -n 1"
finish
