/** What `-h` shows. It must fit a terminal of 80 columns and 24 lines. */
export const SHORT_HELP = `Usage: hullstream [options] [input...]      also: merge, overlap, slope, bisect

The exact convex hull of points from files, stdin or a feed, in the plane or on
the globe. Formats and fields are detected.

  --x, --y <field>      the coordinates in the plane; --lon, --lat on the globe
  --where <condition>   keep records that meet it, as in 'speed > 3'
  --key <fields>        a hull for each value of these fields
  --window <size>       and for each 5m, 1h, 1d, 1mo, or number of points
  --percent <list>      of only the 95% or so that are nearest to the mean
  --origins             tell which line gave each corner
  --fence <file>        alert on leaving these areas; --zone for named ones
  --to <format>         table, csv, geojson, wkt or ndjson (the default)
  --output <file>       write there, in the format of its extension
  --plot <file>         draw an .svg or a .png
  --serve <port>        show a live page

  hullstream gps.csv --key id --window 5m --to table
  hullstream birds.csv --key bird --percent 50,95 --plot ranges.png
  hullstream generate disc 1000000 | hullstream

hullstream --help has every command and flag.
`;

/** Ends what `--help` shows. */
export const EXAMPLES = `
Examples:
  cat points.ndjson | hullstream                 the hull so far, each second and at the end
  hullstream rig.csv --x rpm --y torque          choose the columns
  hullstream gps.csv --key id --window 5m        a hull for each vehicle and five minutes
  hullstream birds.csv --key bird --percent 95   each bird's home range
  hullstream mqtt://hub/gps/# --serve 8080       watch a feed on a page
  feed | hullstream --fence baseline.ndjson      alert when it leaves an earlier run's hull
  hullstream dirty.csv --rejects bad.ndjson      see what was skipped, and why
  hullstream generate disc 1000000 | hullstream  try it on a million points

Exit status: 0 success; 1 a failure of data or I/O; 2 wrong usage, or input that needs a flag; 3 a failed --check.`;
