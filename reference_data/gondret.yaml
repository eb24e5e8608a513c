format: 1
references:
  gondret/rebound-27:
    <<: &measured
      kind: measured
      source: gondret-2002
      derivation: >-
        The highest measured gap after the first impact, in metres. The interval is one unit of the last
        digit to either side, and not the experiment's uncertainty.
    value: 0.00197
    interval: [0.00196, 0.00198]
  gondret/rebound-152: {<<: *measured, value: 0.00747, interval: [0.00746, 0.00748]}
