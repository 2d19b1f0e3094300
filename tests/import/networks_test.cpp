#include "import/importing.h"

using namespace physarum;

namespace {

const QByteArray places = "id,name,x,y,weight\n01,Aach,0,0,3\n1,Burg,9,0,2\nC,Celle,0,9,1\n";

const QByteArray osmnxGraph = R"xml(<?xml version='1.0' encoding='utf-8'?>
            <graphml>
            <key id="x" for="node" attr.name="y" attr.type="string"/><key id="y" for="node" attr.name="x" attr.type="string"/>
            <key id="d2" for="edge" attr.name="length" attr.type="string"><default>40</default></key>
            <key id="d3" for="edge" attr.name="geometry"/><key id="d4" for="graph" attr.name="crs"/>
            <graph edgedefault="directed">
            <edge source="b" target="a" id="0"><data key="d2">12.5</data>
              <data key="d3">LINESTRING (8.01 47, 8.005 47.002, 8 47)</data></edge>
            <edge source="a" target="b" id="0"><data key="d2">13</data></edge><edge source="b" target="c" id="0"/>
            <node id="a"><data key="x">47</data><data key="y">8</data></node>
            <node id="b"><data key="x">47</data><data key="y">8.01</data></node>
            <node id="c"><data key="x">47.01</data><data key="y">8.01</data></node>
            <data key="d4">epsg:4326</data></graph></graphml>)xml";

Source flows(const QByteArray& bytes) {
    return file(Role::Demands, "flows.csv", bytes);
}

} // namespace

class NetworksTest : public QObject {
    Q_OBJECT

private slots:
    void readsTheSameDemands_data() {
        QTest::addColumn<QByteArray>("bytes");
        const auto add = [](const char* name, const QByteArray& bytes) {
            QTest::newRow(name) << bytes;
        };
        add("rows", "origin,dest,count\n01,1,5\n1,01,2.5\nC,1,1200\nC,C,9000\n01,C,0\n");
        add("repeated rows", "time,from,to,trips\n8,01,1,5\n9,01,1,2.5\n8,C,1,1200\n");
        add("names", "Origin;Destination;Flow\naach;BURG;7,5\nCelle;Burg;1.200\n");
        add("no header", "01 1 7.5\n1 C 1200\n");
        add("whole numbers as a data frame writes them",
            ",origin,dest,count\n0,01,1.0,7.5\n1,C,1.0,1200.0\n");
        add("numbers spelt otherwise", "origin,dest,count\n01,1,7.5\nC,1.00,1200\nC,01,NA\n");
        add("an index and a year", ",origin,dest,year,pax\n0,01,1,2020,7.5\n1,C,1,2021,1200\n");
        add("matrix with NA",
            ",Aach,Burg,Celle\nAach,NA,7.5,NULL\nBurg,NA,NA,1200\nCelle,n/a,0,NA\n");
        add("matrix with remarks",
            "town,Aach,Remarks,Burg,Celle\nAach,0,ok,7.5,0\nBurg,0,,0,1200\n");
        add("matrix with its labels last", "Aach,Burg,Celle,town\n0,7.5,0,Aach\n0,0,1200,Burg\n");
        add("matrix", ",C,01,1\n1,1000,2.5,0\n01,0,0,5\nC,9000,0,200\n");
        add("matrix with a corner",
            "from/to,Aach,Burg,Celle\nAach,-,7.5,\nBurg,,x,1200\nCelle,,,-\n");
        add("matrix without a corner",
            "Aach Burg Celle\nAach 0 7.5 0\nBurg 0 0 1200\nCelle 0 0 0\n");
        add("matrix with totals", "Trips in "
                                  "May\n\n;Aach;Burg;Celle;Total\nAach;0;7,5;0;7,5\nBurg;0;0;1200;"
                                  "1200\nCelle;0;0;0;0\nTotal;0;7,5;1200;1207,5\n");
    }
    void readsTheSameDemands() {
        QFETCH(QByteArray, bytes);
        const Imported imported({towns(places), flows(bytes)});
        QCOMPARE(imported.pairs(), "01-1 7.5; 1-C 1200");
        QCOMPARE(imported.scene.demands.rule, DemandRule::None);
    }

    void readsAMatrixOfNumberedZones() {
        const Source zones = towns("zone,x,y\n1,0,0\n2,9,0\n3,0,9\n");
        for (const QByteArray corner : {",", "", "zone,", "0,"})
            QCOMPARE(
                Imported({zones, flows(corner + "3,1,2\n1,4,0,5\n2,0,1,0\n3,0,0,0\n")}).pairs(),
                "1-2 6; 1-3 4");
        QCOMPARE(Imported({zones, flows("3,1,2,zone\n4,0,5,1\n0,1,0,2\n0,0,0,3\n")}).pairs(),
                 "1-2 6; 1-3 4");
        QCOMPARE(Imported({zones, flows("1,2,3\n2,3,1\n3,1,2\n")}).pairs(), "1-2 3; 1-3 2; 2-3 1");
        CHECK_FAILS(Imported({zones, flows("0,4,5\n4,0,6\n5,6,0\n")}), "\"0\" is not the id");
    }

    void reportsWhatItDrops() {
        const Imported imported(
            {towns(places), flows("origin,dest,count\n01,1,5\nC,C,80\n01,C,0\nC,1,15\n")},
            {.top = 2});
        QCOMPARE(imported.pairs(), "01-1 5");
        CHECK_WARNS(imported, "dropped 1 zero amount");
        CHECK_WARNS(imported, "--top left out: 95 (95% of the total)");
        CHECK_WARNS(Imported({towns(places), flows("origin,dest,count\n01,1,20\nC,C,80\n")}),
                    "are one: 80 (80% of the total)");
    }

    void refusesBadDemands() {
        const auto with = [](const QByteArray& rows) {
            return Imported({towns(places), flows("origin,dest,count\n" + rows)});
        };
        CHECK_FAILS(with("01,1,5\n001,1,5\n"),
                    "flows.csv, line 3: \"001\" could be more than one terminal");
        CHECK_FAILS(with("01,1,-5\n"), "line 2: the amount -5 is negative");
        CHECK_FAILS(with("01,1,5\n01,C,many\n"),
                    "line 3: \"many\" in column count is not a number");
        CHECK_FAILS(Imported({towns(places), flows(",01,1\n01,0,lots\n1,2,0\n")}),
                    "line 2: \"lots\" in column");
        CHECK_FAILS(with("01,1,0\nC,C,4\n"), "every amount is zero");
        CHECK_FAILS(
            Imported({towns("name,x,y\nA,0,0\nA,1,1\nB,2,0\n"), flows("from,to,count\nA,B,1\n")}),
            "\"A\" could be more than one terminal");
        CHECK_FAILS(Imported({flows("from,to,count\nA,B,1\n")}), "--terminals or --network");
    }

    void replacesDemandsOfTheSamePair() {
        const Scene first =
            Imported({towns(places), flows("from,to,count\n01,1,5\n01,C,6\n")}).scene;
        QCOMPARE(Imported({flows("from,to,count\nBurg,Aach,7\n")}, {}, first).pairs(),
                 "01-1 7; 01-C 6");
    }

    void tidiesAnEdgeTable() {
        Source edges =
            network("edges.csv",
                    "from,to,length,toll\nA,B,5,1\nB,A,3,2\nA,B,4,3\nB,B,1,4\nB,C,0,5\nD,E,2,6\n");
        const Imported imported({edges});
        QCOMPARE(imported.edges(), "A-B 3; B-C 3e-06; D-E 2");
        CHECK_WARNS(imported, "merged 2 opposite or parallel links");
        CHECK_WARNS(imported, "dropped 1 loop");
        CHECK_WARNS(imported, "raised 1 zero cost");
        QVERIFY(!imported.result.network.hasCoordinates);
        QCOMPARE(imported.result.network.demandCount(), 3);
        edges.columns[Column::Cost] = "toll";
        QCOMPARE(Imported({edges}).edges(), "A-B 1; B-C 5; D-E 6");
        CHECK_FAILS(Imported({network("edges.csv", "from,to,cost\nA,B,-1\n")}),
                    "line 2: the cost -1");
    }

    void takesNoRowOfLettersForAHeader() {
        QCOMPARE(Imported({network("edges.csv", "A,B\nB,D\nD,A\n")}).edges(),
                 "A-B 1; A-D 1; B-D 1");
        QCOMPARE(Imported({network("edges.csv", "x,y,5\nu,v,3\n")}).edges(), "u-v 3; x-y 5");
        QCOMPARE(Imported({network("edges.csv", "u,v\nA,B\n")}).edges(), "A-B 1");
        QCOMPARE(Imported({network("edges.csv", "a,b,km\nP,Q,2\n")}).edges(), "P-Q 2");
    }

    void measuresEdgesWithoutALength() {
        const Source edges = network("edges.csv", "source,target\nAach,Burg\nBurg,Celle\n");
        QCOMPARE(Imported({edges}).edges(), "Aach-Burg 1; Burg-Celle 1");
        const Source nodes =
            file(Role::Nodes, "nodes.csv", "name,x,y\nCelle,3,16\nAach,0,0\nBurg,3,4\n");
        QCOMPARE(Imported({edges, nodes}).edges(), "Aach-Burg 5; Burg-Celle 12");
        QCOMPARE(Imported({network("feet.csv", "u,v,length\nAach,Burg,50\nBurg,Celle,\n"), nodes})
                     .edges(),
                 "Aach-Burg 50; Burg-Celle 120");
        CHECK_FAILS(Imported({network("other.csv", "u,v,length\n1,2,5\n"), nodes}),
                    "none of its ids is a node");
    }

    void movesTheScenesTerminalsOntoANewNetwork() {
        const Scene mesh = Imported({towns("name,x,y\nA,1,1\nB,9,1\n")}).scene;
        const Imported imported(
            {network("edges.csv", "from,to,x1,y1,x2,y2\nr,q,10,0,5,0\nq,p,5,0,0,0\n")}, {}, mesh);
        QCOMPARE(imported.scene.graph->nodes[imported.terminal("A").node].id, "p");
        QCOMPARE(imported.scene.graph->nodes[imported.terminal("B").node].id, "r");
    }

    void readsUntidyTntp() {
        const Source links =
            network("x_net.tntp",
                    "~ first\r\n<NUMBER OF ZONES> 3\t\t\r\n<FIRST THRU NODE> 4\r\n<NUMBER OF "
                    "LINKS> 9\r\n<COLOUR> red\r\n"
                    "<END OF METADATA>\r\n~\tlength\tfrom\tto\t;\r\n"
                    "\t1\t4000000001\t1.5e+006\t2.5\t1\t0.15\t4\t0\t0\t1\t;\r\n"
                    "  2 \t 4000000001  inf 1.5e+006 inf 0.15 4 0 0 1; ~ a note\r\n~ between\r\n"
                    "\t4000000001\t2\t\t7\t1\t0.15\t4\t\t0\t1\r\n"
                    "3 1 10 0 1 0.15 4 0 0 1\r\n3 2 10 inf 1 0.15 4 0 0 1 ;\r\n");
        const Source trips =
            file(Role::Demands, "x_trips.tntp",
                 "<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 99\n<END OF METADATA>\n\nOrigin 3\n\n"
                 "Origin \t1\n1 : 8; 2:1.5e+001;  3 :\t0.0; 77 : 0\n~ note\nOrigin  2\n 1 : 4");
        const Imported imported({links, trips});
        QCOMPARE(imported.edges(), "1-3 7e-06; 1-4000000001 2.5; 2-4000000001 7");
        QCOMPARE(imported.pairs(), "1-2 19");
        QCOMPARE(imported.scene.terminals.size(), 3U);
        for (const char* warning :
             {"gives 9 links, but there are 5", "through traffic", "2 one-way links",
              "1 link of infinite cost: line 13", "total of 99, but the trips add up to 27"})
            CHECK_WARNS(imported, warning);

        const Source nodes = file(Role::Nodes, "x_node.tntp",
                                  "Node\tX\tY\t;\n1 0 0 ;\n2\t5\t0;\n4000000001 2 3\n3 -1 0\n");
        QCOMPARE(Imported({links, nodes}).scene.graph->nodes[2].position, (Point{2, 3}));
        CHECK_FAILS(Imported({network("t.tntp", "Origin 1\n2 : 5;")}),
                    "is for --demands, not --network");
        CHECK_FAILS(Imported({links, file(Role::Demands, "t.tntp", "Origin 1\n2 : 5; 3 4;")}),
                    "t.tntp, line 2");
    }

    void readsGraphmlAsOsmnxWritesIt() {
        const QByteArray text = osmnxGraph;
        const Imported imported({network("town.graphml", text)});
        QCOMPARE(imported.edges(), "a-b 12.5; b-c 40");
        QVERIFY(distance(*imported.scene.graph->nodes[0].position, imported.place(8, 47)) < 0.01);
        QVERIFY(distance(imported.scene.graph->edges[0].via.at(0), imported.place(8.005, 47.002)) <
                0.01);
        CHECK_FAILS(Imported({network("town.graphml", text.chopped(30))}),
                    "town.graphml, line 13: this is not valid XML");
    }

    void takesNoIndexOrCodeForAnAmount() {
        for (const QByteArray head :
             {",origin,dest\n0,01,1\n1,C,1\n", "origin,dest,year\n01,1,2020\nC,1,2020\n",
              "origin,dest,flow_code\n01,1,7\nC,1,4\n"}) {
            const Imported imported({towns(places), flows(head)});
            QCOMPARE(imported.pairs(), "01-1 1; 1-C 1");
            CHECK_WARNS(imported, "each row counts as 1");
        }
        CHECK_FAILS(Imported({towns(places), flows("from,to,bus,car\n01,1,3,80\n")}),
                    "Set --amount-column car");
    }

    void matchesNumbersWhateverTheirZeros() {
        const Imported imported({towns("GEOID,x,y\n01001,0,0\n100000,5,5\n"),
                                 flows("origin,dest,count\n1001,1e+05,10\n")});
        QCOMPARE(imported.pairs(), "01001-100000 10");
        CHECK_NOTES(imported, "matched 2 ids to another spelling");
    }

    void matchesTheIdsOfFeatures() {
        const auto town = [](const QByteArray& id, const QByteArray& properties) {
            return R"({"type":"Feature","id":)" + id + R"(,"properties":{)" + properties +
                   R"(},"geometry":)" + geometry("Point", "[0." + id + ",0]") + "}";
        };
        const auto pairs = [&](const QByteArray& first, const QByteArray& second) {
            return Imported({file(Role::Terminals, "t.geojson",
                                  R"({"type":"FeatureCollection","features":[)" + town("3", first) +
                                      "," + town("1", second) + "]}"),
                             flows("origin,dest,count\n3,1,100\n")})
                .pairs();
        };
        QCOMPARE(pairs(R"("name":"A")", R"("name":"B")"), "1-3 100");
        QCOMPARE(pairs("", ""), "1-3 100");
        // An id among the properties comes first, and the feature's own is then one more code.
        QCOMPARE(pairs(R"("zone_id":"p")", R"("zone_id":"q")"), "p-q 100");
    }

    void leavesOutPlacesThatItCannotFind() {
        Source trips = flows("origin,dest,count\n01,1,10\n01,OUTSIDE,4\n1,C,3\n");
        CHECK_FAILS(Imported({towns(places), trips}), "leave such demands out with --drop-unknown");
        trips.dropUnknown = true;
        const Imported dropped({towns(places), trips});
        QCOMPARE(dropped.pairs(), "01-1 10; 1-C 3");
        CHECK_WARNS(dropped, "1 unknown place (\"OUTSIDE\"): 4 (23.5% of the total)");
        trips.dropUnknown = false;
        CHECK_WARNS(Imported({towns(places + "OUTSIDE,Abroad,NA,NA,1\n"), trips}),
                    "1 place without a position");
    }

    void placesDemandsByTheirCoordinates() {
        for (const QByteArray rows :
             {"origin_lat,origin_lon,dest_lat,dest_lon,count\n47,8,47.2,8.4,10\n47.0,8,46.8,8.5,"
              "5\n",
              "n,lng1,lat1,lng2,lat2\n10,8,47,8.4,47.2\n5,8.5,46.8,8,47\n"}) {
            const Imported imported({flows(rows)});
            QCOMPARE(imported.terminals(),
                     "46.8, 8.5 8.5 46.8 x5; 47, 8 8 47 x15; 47.2, 8.4 8.4 47.2 x10");
            QCOMPARE(imported.pairs(), "46.8, 8.5-47, 8 5; 47, 8-47.2, 8.4 10");
        }
        QCOMPARE(Imported({flows("from;to;n\n47.1,8.1;47.2,8.4;10\n")}).pairs(),
                 "47.1, 8.1-47.2, 8.4 10");
        QCOMPARE(Imported({flows("bikeid,ox,oy,dx,dy\n77,0,0,5,6\n")}).pairs(), "0, 0-5, 6 1");
        QCOMPARE(
            Imported({flows("from;to;trips;WKT\nA;B;4;LINESTRING (0 0,5 5,9 0)\n")}).terminals(),
            "A 0 0 x4; B 9 0 x4");
    }

    void sharesADemandAmongThePointsOfAMultipoint() {
        QCOMPARE(Imported({towns("id;WKT\nA;POINT (0 0)\nB;MULTIPOINT (100 0,100 50)\n"),
                           flows("from,to,count\nA,B,10\n")})
                     .pairs(),
                 "A-B (2) 5; A-B 5");
    }

    void takesSpellingsOfAnIdForOneNode() {
        const auto edges = [](const QByteArray& rows) {
            return network("e.csv", "from,to,length\n" + rows);
        };
        QCOMPARE(Imported({edges("1,2.00,5\n2,3,7\n")}).edges(), "1-2 5; 2-3 7");
        QCOMPARE(Imported({edges("01,2,5\n02,3,7\n")}).edges(), "01-2 5; 2-3 7");
        const Imported names({edges("Basel,Bern,95\nBERN,Thun,30\n")});
        QCOMPARE(names.edges(), "Basel-Bern 95; Bern-Thun 30");
        CHECK_WARNS(names, "BERN and Bern");

        const Imported codes({edges("01,a,5\n1,A,7\n")});
        QCOMPARE(codes.edges(), "01-a 5; 1-A 7");
        CHECK_WARNS(codes, "very like another: 1 and 01, A and a");
        QCOMPARE(Imported({edges("1,2.00,5\n2,3,7\n"),
                           file(Role::Nodes, "n.csv", "id,x,y\n1,0,0\n2,1,0\n2.00,2,0\n3,3,0\n")})
                     .edges(),
                 "1-2.00 5; 2-3 7");
        CHECK_FAILS(Imported({edges("1,2,5\n2,NA,7\n")}), "line 3: column to names no node");
        QCOMPARE(Imported({edges("ZA,NA,5\n")}).edges(), "NA-ZA 5");
    }

    void readsOtherDialectsOfGraphml() {
        const auto withCrs = [](const QByteArray& crs) {
            return Imported({network(
                "g.graphml", "<graphml><key id='c' for='graph' attr.name='crs'/><key id='x' "
                             "attr.name='x'/><key id='y' attr.name='y'/><graph><data key='c'>" +
                                 crs +
                                 "</data><node id='1'><data key='x'>500000</data><data "
                                 "key='y'>0</data></node><node id='2'><data "
                                 "key='x'>500300</data><data key='y'>400</data></node>"
                                 "<edge source='1' target='2'/></graph></graphml>")});
        };
        // UTM shrinks lengths on its central meridian by 0.9996.
        for (const char* crs :
             {"{'proj': 'utm', 'zone': 32, 'datum': 'WGS84', 'units': 'm', 'no_defs': True}",
              "{'init': 'epsg:32632'}"})
            CHECK_NEAR(withCrs(crs).route(), 500 / 0.9996, 1e-5);

        const auto node = [](const QByteArray& id, const QByteArray& box, const QByteArray& label) {
            return "<node id='" + id + "'><data key='d'><y:ShapeNode><y:Geometry " + box +
                   "/><y:NodeLabel>" + label +
                   "<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>";
        };
        const Imported drawn(
            {network(
                 "y.graphml",
                 "<graphml xmlns:y='y'><key id='d' for='node' yfiles.type='nodegraphics'/><graph>" +
                     node("n0", "x='-5' y='-5' width='10' height='10'", "Bern") +
                     node("n1", "x='20' y='30' width='20' height='20'", "Thun") +
                     "<edge source='n0' target='n1'/></graph></graphml>"),
             flows("from,to,count\nBern,Thun,5\n")});
        QCOMPARE(drawn.edges(), "n0-n1 50");
        QCOMPARE(drawn.scene.graph->nodes[drawn.terminal("Thun").node].position, (Point{30, -40}));
    }
};

QTEST_GUILESS_MAIN(NetworksTest)
#include "networks_test.moc"
