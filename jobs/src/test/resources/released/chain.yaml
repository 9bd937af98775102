chain: {rates: {a: {b: 1}, b: {a: 2, done: 3, lost: 0.001}}, start: {a: 1}, target: [done], cut: [lost]}
outputs: {times: [2]}
methods: {bounds: {gap: 0.01}}
