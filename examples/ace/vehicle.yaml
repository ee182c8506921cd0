# The Atmospheric Contamination Experiment (ACE), from section 3 of "Maximally Expressive Modeling" by Jaap, Davis and
# Richardson. The structure is the paper's; most durations and amounts are ours.
#
# This file is the station, as those who know its hardware would model it. The experiment is in science.yaml.
#
#   satrn schedule examples/ace/vehicle.yaml examples/ace/science.yaml
satrn: 1

plan:
  name: ACE
  description: Three months of air monitoring on the International Space Station.
  start: 2027-03-01T00:00:00Z
  end: 2027-06-01T00:00:00Z

events:
  shuttle-delivery: [{ start: 2027-03-01T09:00:00Z, end: 2027-03-04T16:00:00Z }]
  shuttle-return: [{ start: 2027-05-28T09:00:00Z, end: 2027-05-31T16:00:00Z }]

resources:
  # A crew member does one thing at a time, and nothing outside the waking day.
  SC1: &crew
    kind: nondepletable
    capacity: 0
    periods: [{ start: 2027-03-01T06:00:00Z, end: 2027-03-01T21:30:00Z, every: 1d, capacity: 1 }]
  SC2: *crew
  SC3: *crew

  # Only equipment modes may name a restricted resource, so a scientist never has to think in watts.
  power: { kind: nondepletable, unit: W, capacity: 1200, restricted: true }
  energy:
    description: The payloads' daily allowance, drained by whatever draws power.
    kind: depletable
    unit: Wh
    initial: 4000
    capacity: 4000
    integrates: power
    replenish: [{ at: 2027-03-02T00:00:00Z, amount: 4000, every: 1d }]
    restricted: true
  video-channel: { kind: nondepletable, restricted: true }
  data-channel: { kind: nondepletable, unit: Mbit/s, capacity: 10, restricted: true }

  orbit:
    description: An orbit takes 92 minutes, of which 36 are in the Earth's shadow.
    kind: condition
    states: [day, night]
    default: day
    periods: [{ start: 2027-03-01T00:20:00Z, end: 2027-03-01T00:56:00Z, every: 92m, state: night }]
  ku-band:
    description: The link to the ground, through the relay satellites.
    kind: condition
    states: [available, lost]
    default: available
    periods: [{ start: 2027-03-01T01:05:00Z, end: 2027-03-01T01:30:00Z, every: 98m, state: lost }]

equipment:
  # Every mode holds the camcorder itself, so even those that need nothing else cannot overlap.
  USL-camcorder:
    modes:
      setup: {}
      checkout: {}
      record: {}
      battery-charge: { requires: [{ use: power, amount: 25 }] }
      download: { requires: [{ use: power, amount: 15 }, { use: video-channel }] }

  ku-transmitter:
    count: 2
    modes:
      payload-data:
        requires:
          [{ use: power, amount: 120 }, { use: data-channel, amount: 4 }, { require: ku-band, state: available }]

  treadmill: { modes: { run: { requires: [{ use: power, amount: 400 }] } } }
  galley: { modes: { warm: { requires: [{ use: power, amount: 300 }] } } }
  glovebox: { modes: { run: { requires: [{ use: power, amount: 450 }] } } }

  # The experiment's own hardware.
  ACE-base-unit:
    modes:
      sample: { requires: [{ use: power, amount: 35 }] }
      recharge-sensors: { requires: [{ use: power, amount: 60 }] }
      open: {}
      # A mode may use other equipment.
      dump: { requires: [{ use: power, amount: 20 }, { equipment: ku-transmitter, mode: payload-data }] }
  ACE-H2S-generator: { modes: { run: { requires: [{ use: power, amount: 80 }] } } }

activities:
  Meal:
    duration: 1h
    requires: [{ use: SC1 }, { use: SC2 }, { use: SC3 }, { equipment: galley, mode: warm }]
  Exercise:
    duration: 1h
    requires: [{ use: SC1 }, { equipment: treadmill, mode: run }]
  Glovebox:
    duration: 2h
    requires: [{ use: SC1 }, { equipment: glovebox, mode: run }]

sequences:
  Crew-routine:
    description: Three meals and a run on each of the 92 days.
    items:
      breakfast: { activity: Meal, repeat: { min: 92, max: 92, cyclic: { every: 1d, at: '07:00' } } }
      lunch: { activity: Meal, repeat: { min: 92, max: 92, cyclic: { every: 1d, at: '12:30' } } }
      dinner: { activity: Meal, repeat: { min: 92, max: 92, cyclic: { every: 1d, at: '19:00' } } }
      exercise: { activity: Exercise, repeat: { min: 92, max: 92, cyclic: { every: 1d, at: '16:30', variance: 1h } } }
  Glovebox-sessions:
    items:
      session:
        activity: Glovebox
        repeat: { min: 24, max: 24, cyclic: { every: 1w, days: [tue, thu], at: '09:30', variance: 30m } }
