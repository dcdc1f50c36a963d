/**
 * The words of headings, labels and notes, under what each one tells us. English has every concept; the other
 * languages add words to them. Write a phrase in lower case, with spaces for punctuation. A * stands for the rest of
 * a word. The longest phrase wins, so "return loss" is no loss and "power density" no power.
 */
export const ENGLISH = {
  // Quantities.
  frequency:
    'frequency, frequencies, freq, frq, f low, f high, f lo, f hi, f min, f max, f start, f stop, flow, fhigh, fmin, fmax, fstart, fstop, fl, fh, fc, qrg',
  band: 'band, bands',
  power:
    'power, powers, pwr, pow, pout, p out, ptx, p tx, pmax, p max, pavg, pcond, tpo, tune up, tuneup, wattage, pep, transmitter output, rf output, tx output',
  tolerance: 'tol, toleran*, uncertainty, accuracy, variation, plus minus, production spread',
  uncertainty: 'uncertainty',
  gain: 'gain, gains, directivity, dg',
  eirp: 'eirp*, pg, p g, p x g, radiated power, radiated output power, effective isotropic radiated power, effective isotropically radiated power, equivalent isotropic radiated power, equivalent isotropically radiated power',
  erp: 'erp*, effective radiated power, equivalent radiated power',
  loss: 'loss, losses, attenuation, atten, attenuator, il, external attenuation, ext attenuation',
  duty: 'duty, dutycycle, duty cycle, duty factor, duty ratio, tdd ratio, dl ratio, downlink ratio, mode factor',
  timeShare:
    'on time, tx time, transmit time, transmitting time, transmission time, time on air, time transmitting, airtime, air time, time share, talk time, time factor, of time, of the time',
  /** In percent, any time is a share of the time on the air. */
  time: 'time',
  distance:
    'dist, distance, distances, separation, spacing, boundary, radius, clearance, setback, standoff, stand off, keep out, keepout, exclusion zone',
  density: 'density, power density, pd, flux, pfd',
  field: 'field, field strength, e field, h field, electric field, magnetic field',
  limit: 'limit, limits, reference level, maximum permissible exposure, action level',
  cap: 'cap',
  ratio:
    'ratio, ratios, quotient, ter, eq, of limit, of the limit, of mpe, of the mpe, fraction of, exposure index, contribution',
  mpe: 'mpe, exposure, rf exposure',
  margin: 'margin, headroom',
  threshold:
    'threshold, thresholds, pth, p th, exempt*, exclusion, sar exclusion, sar test exclusion, sar exemption, sar based, sar threshold, low power exclusion',
  reflection: 'reflection, reflections, ground factor, ground effect, ground effects, grf, ground bounce',
  length: 'length, run',
  standard:
    'standard, standards, regulation, regulations, regulator, rule, rules, jurisdiction, tier, environment, exposure category, exposure class, exposure classification',

  // Symbols count only at the start of a heading that has no other quantity.
  frequencySymbol: 'f',
  powerSymbol: 'p, pt, po',
  gainSymbol: 'g, gt, gant, gtx, gi',
  densitySymbol: 's',
  distanceSymbol: 'd, r',
  limitSymbol: 'slim, slimit, smax, s max',

  // Which power it is.
  tuneUp: 'tune up, tuneup',
  maximum: 'max, maximum, maximal, highest, upper, worst, worst case, pmax, p max',
  minimum: 'min, minimum, lowest',
  nominal: 'target, nominal, rated, typical, typ, nom, declared, licensed, authorized, authorised',
  measured: 'measured, meas',
  conducted: 'conducted, cond, pcond, output, out, pout, p out, tpo',
  input: 'input, drive, chip, exciter, pin',
  peak: 'peak, pk, pep, burst, pulse, envelope, burst average, burst averaged, burst avg',
  average: 'average, averaged, avg, av, ave, mean, rms, pavg',
  timeAveraged:
    'time averag*, time avg, time based, frame averag*, frame avg, frame power, source based, duty cycle corrected, duty corrected, duty cycle adjusted, duty adjusted, duty cycle averaged, corrected for duty cycle, corrected for duty',
  reading: 'reading, meter reading, uncorrected, analyzer, analyser, raw',
  atAntenna:
    'net, at antenna, at the antenna, into antenna, into the antenna, to antenna, to the antenna, antenna input, at antenna input, at the antenna input, at feed, at the feed, feedpoint, feed point, at flange, at the flange, antenna flange, delivered',
  atPort:
    'at antenna port, at the antenna port, at antenna connector, at the antenna connector, at antenna terminal, at antenna terminals, at the antenna terminal',
  perElement: 'rs, crs, rsrp, epre, ssb power, reference signal, per re, resource element, subcarrier, pilot, cpich',
  rating: 'rating, handling, capacity',
  allowed: 'allow*, permissible, permitted',
  total:
    'total, totals, tot, sum, summed, combined, composite, aggregate, aggregated, overall, cumulative, both, all bands, all on, all chains, all ports, all antennas, all sources, all transmitters, subtotal',

  // What a figure in decibels is of.
  array: 'beamforming, beam forming, bf, txbf, array, stacking, correlation, cdd',
  multiplicity: 'mimo, multiple antennas, multi antenna, 10 log, log n, combining',
  directional: 'directional, dg, effective, system',
  amplifier: 'amp, amplifier, amplification, pa, hpa, fem, front end, booster, repeater, bda, buc',
  feed: 'cable, cables, coax, coaxial, feed, feeder, feedline, feed line, line, transmission line, waveguide',
  fitting:
    'connector, connectors, plug, plugs, jumper, jumpers, combiner, splitter, filter, duplexer, diplexer, insertion, il, mismatch, switch, tuner, trace, arrestor, arrester, circulator, isolator, coupler, other, misc, miscellaneous, additional',
  measuring:
    'attenuator, external attenuation, ext attenuation, test, measurement, measuring, setup, set up, fixture, offset, correction, pad',
  beyondAntenna:
    'path loss, pathloss, space loss, fspl, rain, fade, fading, wall, walls, building, roof attenuation, penetration, foliage, atmospheric, body loss, propagation, clutter, polarization loss, polarisation loss, pointing, off axis, pattern, discrimination, side lobe, sidelobe, back lobe, front to back, f b, shielding, obstruction',
  receive: 'rx, receive, received, receiver, receiving, lna',

  // Things that are counted, or that a power is "per". The plurals are listed again under `several`.
  chain:
    'chain, chains, port, ports, antenna, antennas, ant, tx, path, paths, stream, streams, element, elements, branch, branches, core, cores, polarization, polarisation, polarizations, polarisations, layer, layers, ntx, nant, nss, mimo, txs, pas, output ports, beam, beams',
  carrier: 'carrier, carriers, trx, trxs, cc',
  channel: 'channel, channels, ch, chan, chs',
  source:
    'transmitter, transmitters, trans, xmtr, xmtrs, radio, radios, unit, units, source, sources, rru, rrus, rrh, rrhs, transceiver, transceivers, panel, panels, emitters, repeaters, qty, quantity',
  several:
    'chains, ports, antennas, paths, streams, elements, branches, cores, polarizations, polarisations, layers, ntx, nant, nss, mimo, txs, pas, output ports, beams, repeaters, carriers, trx, trxs, channels, chs, transmitters, xmtrs, radios, sources, rrus, rrhs, transceivers, panels, emitters',
  /** These plurals count identical sources even with no "number of". */
  identical: 'paths, carriers, chains, transmitters, trx, trxs, ntx, nant',
  /** Further plurals that a number in a sentence may count. */
  counted: 'modules, operators, tenants, systems, connectors, amplifiers, units, identical, of these, of them',
  multiplies: 'doubled, twice, tripled, quadrupled, multiply, multiplied',
  count: 'count, qty, quantity, number of, no of, num of, nr of, how many',
  number: 'no, nr, num, number, n',
  /** Parts of one source that are on at the same time, so that their powers add. */
  part: 'main, aux, auxiliary, primary, secondary, horizontal, vertical, h pol, v pol, hpol, vpol, h, v, analog, analogue, digital, hd, iboc, visual, aural, vision, sound',
  technology:
    'wlan, wifi, wi fi, bt, ble, bluetooth, lte, wwan, cellular, gsm, gprs, wcdma, umts, zigbee, thread, lora, nfc, uwb, rfid, modem',
  /** Ways to operate of which only one is in use at a time. */
  alternative:
    'low, lo, mid, middle, high, hi, siso, qpsk, bpsk, qam, ofdm, cck, gfsk, dsss, ht, vht, he, mcs, mbps, 802.11, cw, ssb, fm, am',
  lowEdge: 'low, lo, min, start, lower, from, bottom, flow, fmin, fstart, fl, f low, f lo, f min, f start',
  highEdge: 'high, hi, max, stop, upper, to, end, top, fhigh, fmax, fstop, fh, f high, f hi, f max, f stop',
  transmit: 'tx, transmit, transmits, transmitting, transmitted, transmission, rf, active, ul, dl, uplink, downlink',

  // Which distance it is, and for whom.
  evaluated:
    'predict*, evaluat*, eval, separation, test, assessment, assessed, measurement, user, use, usage, person, persons, people, body, human, operator, of interest, actual, nearest, closest, accessible, exposure distance, calculation',
  safe: 'safe*, complian*, required, calculated, computed, stated, keep, keep out, keepout, boundary, clearance, setback, standoff, stand off, exclusion zone, recommended, hazard, mpe',
  /** A distance that someone chose, with a margin. */
  declared: 'recommended, advised, declared, posted, signed, manual, fence, barrier',
  occupational: 'occupational, occ, controlled, worker, workers, professional',
  uncontrolled: 'uncontrolled, un controlled, non controlled, non occupational, nonoccupational, unctrl',
  public: 'public, general, population, gp, gen pop',

  // Columns of names.
  group: 'group',
  site: 'site, sitename, siteid, siteno, sitecode',
  location: 'location',
  device: 'device, product',
  model: 'model',
  radio: 'radio, module, radio module',
  label:
    'mode, modes, technology, tech, service, name, description, label, transmitter, source, type, protocol, modulation, rat, system, emitter, parameter',
  id: 'id, item internal id',
  /** What may stand beside a word such as "Site" in the heading of a column of names. */
  naming: 'name, id, no, nr, number, code, ref',
  unitColumn: 'unit, units, uom',
  outcome: 'result, results, verdict, pass, fail, compliant, complies, conclusion, status',
  position: 'top, bottom, left, right, front, rear, back, side, internal, external, upper, lower, lid, main, aux, mast',
  sector: 'sector, sectors',
  dipole: 'dipole',
  circular: 'circular, circularly',

  // Small words.
  with: 'with, after, plus, minus, less, net of',
  including: 'incl*, inc, already, accounted',
  without: 'without, excl*, before',
  per: 'per, each, single, for one, of one, for each, of each, for a single, of a single',
  /** A figure that is "per" one of these is the whole of its row. */
  whole:
    'sector, band, site, device, system, row, mode, datasheet, data sheet, spec, specification, manufacturer, vendor, report, grant, licence, license, fcc, kdb',
  at: 'at, for, where',
  together:
    'simultaneous, simultaneously, simult, together, concurrent, concurrently, at the same time, at once, co located, colocated, collocated, co location, colocation, dbdc, dbs, rsdb, mlo, carrier aggregation, en dc',
  not: 'not, cannot, can t, never, no, neither, don t, doesn t, none',
  yes: 'yes, y, true, included, on',
  ditto: 'ditto, same, idem, as above, same as above, do',
  note: 'note, notes, remark, remarks, comment, comments, nb',
  /** Before a singular, it makes "No. of the antenna" a number on a list. */
  article: 'the',
  filler:
    'of, the, in, a, an, and, or, is, are, value, level, range, operating, operation, used, factor, config, configuration, center, centre, code, ref, grand, above, these, values, rows, due, percent, all, cycle, edge, strength, case, over, double',

  // What shares words or units with our quantities, but is something else.
  notOurs:
    'bandwidth, band width, bw, obw, channel width, channel spacing, carrier spacing, element spacing, bay spacing, raster, frequency offset, frequency error, frequency tolerance, frequency accuracy, step, deviation, stability, ' +
    'consumption, consumed, draw, supply, dc, ac, mains, battery, dissipation, heat, setting, power index, power class, power control, power factor, power source, reduction, back off, backoff, mpr, ' +
    'spectral, psd, sar, noise, sensitivity, rssi, snr, sinr, evm, aclr, papr, crest, peak to average, vswr, swr, return loss, reflected, s 11, isolation, ' +
    'spurious, harmonic, harmonics, beamwidth, beam width, hpbw, antenna separation, antenna spacing, antenna to antenna, between antennas, link distance, hop length, coverage, ' +
    'xpd, cross pol, cross polarization, cross polarisation, axial ratio, wavelength, lambda, λ, near field, far field, transition, averaging time, averaging period, prf, repetition, pulse width, sample rate, clock, intermediate, efficiency',
  /** Numbers that cannot raise an exposure. */
  harmless:
    'date, year, years, month, months, week, weeks, day, days, hour, hours, minute, minutes, seconds, time, photo, warranty, rev, revision, version, issue, page, sheet, table, figure, section, report, job, project, order, serial, sn, part, sku, item, index, idx, row, ' +
    'price, cost, budget, stock, weight, mass, voltage, current, temperature, temp, humidity, pressure, ' +
    'lat, latitude, lon, lng, long, longitude, easting, northing, coordinates, height, agl, amsl, haat, altitude, elevation, rad center, azimuth, az, bearing, direction, orientation, tilt, downtilt, edt, mdt, angle, ' +
    'diameter, size, aperture, dimension, dimensions, width, area, bay, bays, yagi, boom, impedance, ' +
    'rate, bitrate, datarate, throughput, mcs, sf, spreading, scs, rb, rbs, slot, slots, timeslot, timeslots, arfcn, earfcn, uarfcn, pci, cell, class, category, cat, release, firmware, ' +
    'phone, zip, postcode, address, licence, license, facility, call sign, callsign, sample, samples, users, pos, position, pi',
};

export type Concept = keyof typeof ENGLISH;
export type Vocabulary = Partial<Record<Concept, string>>;
