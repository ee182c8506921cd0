# The Atmospheric Contamination Experiment, as its scientist would model it. It needs vehicle.yaml beside it.
#
# ACE is a base unit and six remote sensors that watch the station's air for ions and particles. It samples during
# meals, exercise and glovebox work, has its filters changed and its sensors recharged, and dumps its data to the ground.
satrn: 1

resources:
  ACE-filters: { kind: depletable, initial: 14, description: Spare filters. Each service uses one up. }

activities:
  ACE_install:
    duration: 90m
    requires: [&anyone { name: crew, oneOf: [{ use: SC2 }, { use: SC3 }, { use: SC1 }] }]
  ACE_deployed:
    description: Marks the time for which the hardware is in place. It needs nothing, and has no set length.
  ACE_stow: { duration: 1h, requires: [*anyone] }

  ACE_place-sensors: { duration: 10m, requires: [*anyone] }
  ACE_sample:
    duration: { min: 30m, preferred: 1h, max: 2h }
    requires: [{ equipment: ACE-base-unit, mode: sample }]
  ACE_change-filter:
    duration: 15m
    requires: [*anyone, { equipment: ACE-base-unit, mode: open }, { use: ACE-filters }]
  ACE_recharge-sensors: { duration: 3h, requires: [{ equipment: ACE-base-unit, mode: recharge-sensors }] }
  ACE_dump: { duration: 20m, requires: [{ equipment: ACE-base-unit, mode: dump }] }

  ACE_H2S-test:
    duration: 45m
    requires:
      - { use: SC1 }
      - { equipment: ACE-H2S-generator, mode: run }
      - { equipment: ACE-base-unit, mode: sample }

  # The paper's Figure 8: how long it takes depends on who does it.
  ACE_video-setup:
    requires:
      - name: crew
        oneOf:
          - allOf: [{ use: SC2 }, { duration: 20m }]
          - allOf: [{ use: SC3 }, { duration: 15m }]
      - { equipment: USL-camcorder, mode: checkout }
      - { require: orbit, state: day }
  ACE_camcorder-charge: { duration: 1h, requires: [{ equipment: USL-camcorder, mode: battery-charge }] }
  ACE_camcorder-mount:
    duration: 5m
    requires:
      - &operator { name: crew, oneOf: [{ use: SC2 }, { use: SC3 }] }
      - { equipment: USL-camcorder, mode: setup }
  ACE_video:
    duration: 30m
    requires: [*operator, { equipment: USL-camcorder, mode: record }, { require: ku-band, state: available }]
  ACE_video-download:
    duration: 30m
    requires: [{ equipment: USL-camcorder, mode: download }, { require: ku-band, state: available }]

sequences:
  ACE-Deployment:
    description: The hardware comes up on one Shuttle, and goes home on another three months later.
    items:
      delivery: { event: shuttle-delivery }
      return: { event: shuttle-return }
      install: { activity: ACE_install }
      deployed: { activity: ACE_deployed }
      stow: { activity: ACE_stow }
    relations:
      - { during: [install, delivery] }
      - { during: [stow, return] }
      # A standby fills the gap exactly, however long that turns out to be.
      - { sequential: [install, stow], standby: deployed }

  # The paper's Figure 5.
  ACE-Main:
    items:
      # An existing item schedules nothing: ACE-Deployment has put it on the timeline.
      deployed: { activity: ACE_deployed, existing: true }
      exercise: { sequence: ACE-Exercise }
      h2s: { sequence: ACE-H2S, optional: true }
      meal: { sequence: ACE-Meal, repeat: { min: 4, max: 8, separation: { min: 7d } } }
      glovebox: { sequence: ACE-GloveBox, repeat: { min: 2, max: 4, separation: { min: 14d } } }
      maintenance:
        sequence: ACE-Maintenance
        repeat: { min: 12, max: 12, cyclic: { every: 1w, days: [fri], at: '14:00', variance: 3h } }
      downlink:
        sequence: ACE-Downlink
        repeat: { min: 28, max: 28, cyclic: { every: 3d, at: '22:00', variance: 2h } }
    relations:
      - { separated: [exercise, h2s, meal, glovebox] }
      - { during: [exercise, deployed] }
      - { during: [h2s, deployed] }
      - { during: [meal, deployed] }
      - { during: [glovebox, deployed] }
      - { during: [maintenance, deployed] }
      - { during: [downlink, deployed] }

  # Three sequences sample the air during something that the crew does anyway.
  ACE-Exercise:
    items:
      source: { activity: Exercise, existing: true }
      place: { activity: ACE_place-sensors }
      sample: { activity: ACE_sample }
    relations: &sampling
      - { sequential: [place, sample], separation: { max: 30m } }
      - { during: [sample, source] }
  ACE-Meal:
    items:
      source: { activity: Meal, existing: true }
      place: { activity: ACE_place-sensors }
      sample: { activity: ACE_sample }
    relations: *sampling
  ACE-GloveBox:
    items:
      source: { activity: Glovebox, existing: true }
      place: { activity: ACE_place-sensors }
      sample: { activity: ACE_sample }
    relations: *sampling

  ACE-Maintenance:
    items:
      filter: { activity: ACE_change-filter }
      recharge: { activity: ACE_recharge-sensors }
    relations:
      - { sequential: [filter, recharge], separation: { max: 10m } }

  ACE-Downlink:
    items:
      dump: { activity: ACE_dump }
    relations:
      # If the link drops, the dump may pause and go on.
      - { fragmentable: dump, maxFragments: 2, minFragment: 5m, maxInterruption: 30m }

  # The paper's Figure 6: two ways to do the test, the first preferred. Hydrogen sulfide smells of rotten eggs, so both
  # keep clear of every meal, including any that is scheduled later.
  ACE-H2S:
    scenarios:
      - name: with-video
        items:
          test: { activity: ACE_H2S-test }
          conference: { sequence: ACE-Video-Conf }
          meal: { activity: Meal, existing: true }
        relations:
          - { during: [conference, test] }
          - { avoid: [test, meal], before: 1h }
      - name: without-video
        items:
          test: { activity: ACE_H2S-test }
          meal: { activity: Meal, existing: true }
        relations:
          - { avoid: [test, meal], before: 1h }

  # The paper's Figure 7. Relations to this sequence see only its hook, so it is the video that lies inside the test,
  # while the preparation comes before and the download after.
  ACE-Video-Conf:
    hook: video
    items:
      charge: { activity: ACE_camcorder-charge }
      mount: { activity: ACE_camcorder-mount }
      setup: { activity: ACE_video-setup }
      video: { activity: ACE_video }
      download: { activity: ACE_video-download }
    relations:
      - { sequential: [charge, mount], separation: { max: 12h } }
      - { sequential: [mount, setup, video], separation: { max: 30m } }
      - { sequential: [video, download], separation: { max: 6h } }
      # Whoever sets the camcorder up also works it.
      - { lockIn: [mount, setup, video], group: crew }

# Requests are decided in order, and the experiment samples the crew's routine, so that is asked for first.
requests:
  - { id: crew-routine, sequence: Crew-routine }
  - { id: glovebox-sessions, sequence: Glovebox-sessions }
  - { id: ace-deployment, sequence: ACE-Deployment }
  - { id: ace, sequence: ACE-Main }
