"""One small accelerogram, written out in each format as its agency lays it out."""

import numpy as np

STEP, GAL = 0.01, 980.665


def wave(count=200, phase=0.0, peak=0.3):
    """In g, with no mean, and quiet at both ends."""
    time = STEP * np.arange(count)
    values = np.sin(np.pi * time / time[-1]) ** 2 * (np.sin(13 * time + phase) + 0.5 * np.sin(31 * time - 3 * phase))
    values -= values.mean()
    return peak * values / np.abs(values).max()


def rows(values, form, across):
    return "".join("".join(form % v for v in values[i : i + across]) + "\n" for i in range(0, len(values), across))


def at2(values, component="90", size="NPTS= {n:6d}, DT=   .0100 SEC,", station="Town"):
    return (
        f"PEER NGA STRONG MOTION DATABASE RECORD\nQuake-01, 1/2/2003, {station}, {component}\n"
        f"ACCELERATION TIME SERIES IN UNITS OF G\n{size.format(n=len(values))}\n{rows(values, '%15.7E', 5)}"
    )


def csmip(*channels, names=(" 90 Deg", " Up", "  0 Deg")):
    """Values of 100 and more fill their field, and so touch."""
    text = ""
    for number, (values, name) in enumerate(zip(channels, names, strict=False), 1):
        text += f"Corrected accelerogram   12345-A1-03002.01       Chan  {number}: {name}   from\n" + "text\n" * 6
        text += f"Chan  {number}: {name}\nPeak acceleration = {abs(values).max() * GAL:9.3f}    cm/sec/sec\n"
        text += rows([1] * 100, "%5d", 16) + rows([0.5] * 100, "%10.3f", 8)
        for kind, unit, factor in (("accel", "cm/sec2", GAL), ("veloc", "cm/sec", 7), ("displ", "cm", 3)):
            text += f"{len(values):6d} points of {kind} data equally spaced at  .010 sec, in {unit}. (8f10.5)\n"
            text += rows(values * factor, "%10.5f", 8)
        text += f"/&  ----------  End of data for channel  {number}  ----------\n"
    return text


def cosmos(values, raw=False):
    """Raw: 0.25 µV a count, 2.5 V a g and a gain of 2, so 2e7 counts a g; and an offset."""
    reals = [-999.0] * 100
    reals[21], reals[41], reals[46], reals[61] = 0.25, 2.5, 2.0, 1000 * STEP
    title = "Raw acceleration counts  " if raw else "Corrected acceleration   "
    text = f"{title} (Format v01.20 with 13 text lines)\n" + "text\n" * 7 + "Sta Chan   1: 90 Deg\n" + "text\n" * 4
    text += " 100 Integer-header values follow on  10 lines, Format= (10I8)\n" + rows([-999] * 100, "%8d", 10)
    text += " 100 Real-header values follow on  20 lines, Format= (5F15.6)\n" + rows(reals, "%15.6f", 5)
    text += '   1 Comment line(s) follow, each starting with a "|":\n| A remark\n'
    if raw:
        text += f"{len(values):8d} raw accel.   pts, approx    2 secs, units= counts(50),Format=(10I8)\n"
        text += rows(np.round(values * 2e7) + 5000, "%8d", 10)
    else:
        text += f"{len(values):8d} acceleration pts, approx    2 secs, units=cm/sec2(04),Format=(1E15.6)\n"
        text += rows(values * GAL, "%15.6e", 1)
    return text + "End-of-data for ChanHNE acceleration\n"


def smc(values):
    integers, reals = [-32768] * 48, [1.7e38] * 50
    integers[15], integers[16], reals[1] = 2, len(values), 1 / STEP
    text = "2 CORRECTED ACCELEROGRAM\n*\nTOWN\n 2003 1 2 Quake\n*\nstation = Town      component=    360\n" + "*\n" * 5
    text += rows(integers, "%10d", 8) + rows(reals, "%15.7E", 5) + "| 12 remarks\n|\n"
    return text + rows(values * GAL, "%11.4E", 8).replace("E+0", "E+").replace("E-0", "E-")


def knet(values, direction="E-W"):
    header = {
        "Origin Time": "2003/01/02 03:04:00", "Lat.": 41.0, "Long.": 142.5, "Station Code": "TWN001",
        "Sampling Freq(Hz)": "100Hz", "Duration Time(s)": len(values) // 100, "Dir.": direction,
        "Scale Factor": "2000(gal)/8388608", "Max. Acc. (gal)": f"{abs(values).max() * GAL:.3f}", "Memo.": "",
    }  # fmt: skip
    counts = np.round(values * GAL * 8388608 / 2000) - 21000
    return "".join(f"{key:18}{value}\n" for key, value in header.items()) + rows(counts, "%8d ", 8)


def esm(values):
    header = {
        "EVENT_NAME": "QUAKE", "EVENT_ID": "Q-1", "STATION_CODE": "TWN", "LOCATION": "", "SAMPLING_INTERVAL_S": STEP,
        "NDATA": len(values), "STREAM": "HNE", "UNITS": "cm/s^2", "DATA_TYPE": "ACCELERATION", "USER5": "",
    }  # fmt: skip
    return "".join(f"{key}: {value}\n" for key, value in header.items()) + rows(values * GAL, "%.6f", 1)


def table(*columns, header="time (s),acc (g)", separator=","):
    cells = [[f"{STEP * i:.2f}", *(f"{v:.6f}" for v in row)] for i, row in enumerate(zip(*columns, strict=True))]
    return "".join(f"{line}\n" for line in [header] * bool(header) + [separator.join(row) for row in cells])


def every_format(values):
    """Those that state their own step and unit."""
    return {
        "at2": at2(values),
        "at2-west1": at2(values, size="{n}    0.0100    NPTS, DT"),
        "at2-old": at2(values, "090 (USGS STATION 1)", "NPTS= {n}, DT= .01000 SEC"),
        "csmip": csmip(values),
        "cosmos": cosmos(values),
        "cosmos-raw": cosmos(values, raw=True),
        "smc": smc(values),
        "knet": knet(values),
        "kiknet": knet(values, "4"),
        "esm": esm(values),
        "csv": table(values),
        "spaced": table(values * 9.80665, header="t [s]   a [m/s²]", separator="   "),
        "titled": "Town, 2003\ndt = 0.01 s\nunits: cm/s2\n" + rows(values * GAL, "%.4f", 1),
        "rows": "Acceleration in g, time step 0.01\n" + rows(values, "%10.6f", 7) + "*** End Data ***\n",
    }


def volume1(values, layout="csmip"):
    """Two channels, of which the second is the first reversed in sign."""
    text, peak = "", abs(values).max()
    for number, (channel, name) in enumerate(((values, "90 Deg"), (-values, "Up")), 1):
        sensor = f"COMP {'LV'[number - 1]}{number}" if layout == "bhrc" else f"Chan  {number}: {name}"
        text += (
            "* VOL1DS FILE:  1234/01\n" if layout == "bhrc" else "Uncorrected Accelerogram Data   Processed: 01/02/03\n"
        )
        text += f"text\n01/02/2003 03:04:05\n\nStation No. 12345\nTown\n{sensor}\ntext\ntext\ntext\n"
        text += f"No. of Points = {len(values):6d}   Duration = {STEP * len(values):7.3f}\n"
        text += (
            f"Units of uncor data are sec and {'g .' if layout == 'csmip' else 'g/10.'}   Max  = {peak:6.3f} g\ntext\n"
        )
        text += rows([1] * 100, "%5d", 16) + rows([0.5] * 50, "%10.3f", 8)
        if layout == "csmip":
            text += f"{len(values):6d} Accelerogram points at 100 pts/sec in units of g .   Format: (8f9.6)\n"
            text += rows(channel, "%9.6f", 8)
        elif layout == "bhrc":
            text += rows(10 * channel, "%13.6E", 10)
        else:
            text += rows(np.column_stack([STEP * np.arange(len(values)), 10 * channel]).ravel(), "%7.3f", 10)
        text += "/&\n"
    return text


def usc(values):
    text = "CORRECTED ACCELEROGRAM  IIAA001  03.001.0 COMP N10E   FILE   0\nUNITS ARE SEC AND G/10\n" + "text\n" * 23
    for kind, unit, factor in (("ACC", "CM/SEC/SEC", GAL), ("VEL", "CM/SEC", 7), ("DIS", "CM", 3)):
        text += f"{len(values):6d} POINTS OF {kind} DATA EQUALLY SPACED AT   .010 SEC.  IN UNITS {unit}\n"
        text += rows(values * factor, "%10.3f", 8)
    return text


def geonet(values):
    """Values of 10,000 mm/s² and more fill their field."""
    integers, reals = [0] * 40, [0.0] * 60
    integers[33:36], reals[25] = [len(values)] * 3, STEP
    text = "Corrected accelerogram 20030102_030405_TOWN_20 GNS Science\n" + "text\n" * 8
    text += f"Number of points {len(values):5d}\ntext\ntext\nComponent N10E  Longitudinal Accelerometer Axis\n"
    text += f"Acceleration:  peak {abs(values).max() * GAL * 10:8.1f} mm/s/s at 1.0 sec\nVelocity:\nDisplacement:\n"
    text += rows(integers, "%8d", 10) + rows(reals, "%8.4f", 10)
    return text + "".join(rows(values * factor, "%8.1f", 10) for factor in (10 * GAL, 70, 30))


def asa(values):
    peak = abs(values).max() * GAL
    header = {
        "NOMBRE DEL ARCHIVO": "TOWN0301.021", "CLAVE DE LA ESTACION": "TOWN", "ORIENTACION C1-C6 (rumbo)": "/N00E/V",
        "ORIENTACION C7-C12 (rumbo)": "", "VEL. DE MUESTREO, C1-C6 (muestras/s)": "/100/100",
        "INTERVALO DE MUESTREO, C1-C6 (s)": "/0.01/0.01", "NUM. TOTAL DE MUESTRAS, C1-C6": f"/{len(values)}" * 2,
        "ACEL. MAX.(Gal), C1-C6": f"/{peak:.2f}/{-peak:.2f}", "UNIDADES DE LOS DATOS": "Gal (cm/s/s)",
        "FORMATO DATOS (FORTRAN,10 campos/dato)": "2F10.3",
    }  # fmt: skip
    text = "ARCHIVO ESTANDAR DE ACELERACION:\n" + "".join(f"{key:39}: {value}\n" for key, value in header.items())
    rule = "---------+---------+\n"
    text += f"DATOS DE ACELERACION:\n{rule}   CANAL-1   CANAL-2\n      N00E         V\n{rule}"
    return text + rows(GAL * np.column_stack([values, -values]).ravel(), "%10.3f", 2)


def cwb(values):
    text = "#Earthquake Information\n#Origin Time(GMT+08): 2003/01/02-03:04:05\n\n#StationCode: TWN\n"
    text += f"#RecordLength(sec): {STEP * len(values):g}\n#SampleRate(Hz): 100\n#AmplitudeUnit:  gal. DCoffset(corr)\n"
    text += "#DataSequence: Time U(+); N(+); E(+)\n#Data: 4F10.3\n"
    columns = [STEP * np.arange(len(values)), GAL * values, -GAL * values, GAL * values / 2]
    return text + rows(np.column_stack(columns).ravel(), "%10.3f", 4)
