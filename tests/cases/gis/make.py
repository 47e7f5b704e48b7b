"""Writes the files of this folder with GDAL's ogr2ogr, PROJ and h5py. The tests need none of these."""
import json, os, subprocess
import h5py, numpy, pyproj


def box(x, y, r):
    return [[round(x + a * r, 6), round(y + b * r, 6)] for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]


def layer(name, *features):
    items = [{"type": "Feature", "properties": p, "geometry": {"type": t, "coordinates": c}} for t, c, p in features]
    with open(name + ".geojson", "w", encoding="utf-8") as file:
        json.dump({"type": "FeatureCollection", "features": items}, file, ensure_ascii=False)


def ogr(*arguments):
    subprocess.run(["ogr2ogr", *arguments], check=True)


# A made-up line in England, where the national grid needs a shift of datum.
layer("track",
      ("LineString", [[-1.5, 53], [-1.48, 53.005], [-1.45, 53]], {"tunnel": "yes"}),
      ("LineString", [[-1.45, 53], [-1.4, 53]], {"tunnel": "no"}))
layer("stations",
      ("Point", [-1.5, 53.0002], {"name": "Café à l'eau"}),
      ("Point", [-1.42, 52.9996], {"name": "Mühle"}))
layer("zones",
      ("MultiPolygon", [[box(-1.4, 53.004, .002)]], {"objectid": 1, "model_no": 3}),
      ("MultiPolygon", [[box(-1.5, 53.004, .003), box(-1.499, 53.004, .001)]], {"objectid": 2, "model_no": 1}),
      ("MultiPolygon", [[box(-1.45, 53.01, .002)], [box(-1.44, 53.01, .001)]], {"objectid": 3, "model_no": 2}))
layer("park", ("Polygon", [box(-1.43, 53, .01), box(-1.43, 53, .002)], {"kind": "park"}))
with open("od.csv", "w") as file:
    file.write("from,to,trips\n1,3,12.5\n3,2,4\n")

for folder in ("shp", "city.gpkg"):
    subprocess.run(["rm", "-rf", folder])
os.mkdir("shp")
for name, code, more in (("track", 27700, ["-dim", "XYZM"]), ("zones", 3857, []), ("park", 3035, []),
                         ("stations", 32630, ["-lco", "ENCODING=CP1252"])):
    ogr("-t_srs", f"EPSG:{code}", *more, f"shp/{name}.shp", name + ".geojson")
    ogr("-t_srs", f"EPSG:{code}", "-lco", "SPATIAL_INDEX=NO", "-nln", name, "city.gpkg", name + ".geojson",
        *(["-update"] if os.path.exists("city.gpkg") else []))
ogr("-update", "-oo", "AUTODETECT_TYPE=YES", "-nln", "od", "city.gpkg", "od.csv")
subprocess.run(["sqlite3", "city.gpkg", "PRAGMA page_size=512; VACUUM"], check=True)

demand = numpy.array([[0, 4, 0], [0, 0, 0], [12.5, 0, 0]])  # in the order 3, 2, 1
with h5py.File("od.omx", "w") as file:
    file.attrs["OMX_VERSION"] = numpy.bytes_("0.2")
    file.attrs["SHAPE"] = numpy.array([3, 3], "i4")
    file.create_dataset("data/day", data=demand, chunks=(2, 3), compression="gzip", shuffle=True)
    file.create_dataset("data/single", data=(demand / 10).astype("f4"))
    file.create_dataset("data/swapped", data=demand.astype(">f8"))
    file.create_dataset("data/gaps", data=numpy.array([[0, 4, -1], [-1, 0, 0], [12, 0, 0]], "i2")).attrs["NA"] = -1
    file.create_dataset("data/packed", data=numpy.ones((3, 3)), chunks=(3, 3), compression="lzf")
    file["lookup/zone"] = numpy.array([3, 2, 1], "u4")
    file["lookup/label"] = numpy.array([b"East", b"North", b"West"])
    file["lookup/district"] = numpy.array([1, 1, 2])

with h5py.File("sides.omx", "w") as file:
    file["data/day"] = numpy.array([[7, 0], [0, 3]])
    for dim, (name, ids) in enumerate((("rows", [b"West", b"East"]), ("columns", [b"East", b"West"]))):
        file.create_dataset("lookup/" + name, data=numpy.array(ids)).attrs["dim"] = dim

ogr("-sql", "SELECT 'West' AS origin, 'East' AS destination, 5 AS trips, CAST('2020-01-01' AS date) AS day FROM od LIMIT 1",
    "dated.dbf", "od.csv")
with open("dated.dbf", "r+b") as file:
    table = file.read().replace(b"20200101", b"20201301")
    file.seek(0)
    file.write(table)

# A point in each of many systems, described in each dialect, with its longitude and latitude as PROJ has them.
with open("systems.tsv", "w", encoding="utf-8") as file:
    for code, lon, lat in ((2263, -73.9, 40.7), (27700, -3.2, 55.9), (31467, 9.2, 48.8), (2056, 8.5, 47.4),
                           (28992, 4.9, 52.4), (3857, 18.1, 59.3), (3395, 18.1, 59.3), (3035, 23.7, 38), (27572, 4.8, 45.8),
                           (31370, 4.4, 50.8), (5070, -122.3, 47.6), (3068, 13.4, 52.5), (5880, -46.6, -23.5),
                           (2100, 23.7, 38), (7856, 151.2, -33.9), (4277, -3.2, 55.9), (4807, 4.8, 45.8)):
        system = pyproj.CRS.from_epsg(code)
        x, y = pyproj.Transformer.from_crs(4326, system, always_xy=True).transform(lon, lat)
        for dialect in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"):
            print(lon, lat, x, y, system.to_wkt(dialect), sep="\t", file=file)
