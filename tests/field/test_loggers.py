"""Invented records, laid out as each network or logger exports them."""

import pytest
from pytest import approx

from peatsim.errors import InputError
from peatsim.field.dipwells.below_ground import SensorQuestion
from peatsim.reading.tables import Question
from tests.field.sheets import dipwells, says


def sipalaga(*rows):
    header = (
        "date,station,location,subdistrict,district,province,time,gwater_mean,gwater_min,"
        "gwater_max,smoisture_mean,smoisture_min,smoisture_max,precip_composite,precip_min,"
        "precip_max,status"
    )
    lines = (
        f"2020-03-0{day},{station},DESA_{station},KEC,KAB,RIAU,0{hour}:00:02,{level},"
        f"{level - 0.02},{level + 0.01},61.5,60,63,0.4,0,0.2,{status}"
        for hour, (day, station, level, status) in enumerate(rows)
    )
    return "\n".join([header, *lines])


def solinst(unit, first, second):
    return (
        f"Serial_number:\n1234567\nProject ID:\nGambut\nLocation:\nBlok 7\nLEVEL\nUNIT: {unit}\n"
        f"Offset: 0.000000 {unit}\nTEMPERATURE\nUNIT: °C\nDate,Time,ms,LEVEL,TEMPERATURE\n"
        f"3/13/2020,06:00:00 am,0,{first},26.104\n3/14/2020,06:00:00 am,0,{second},26.310\n"
    )


def hobo(header, first, second):
    serial = "(LGR S/N: 1234567, SEN S/N: 1234567)"
    return (
        f'"Plot Title: Blok 7"\n"#","Date Time, GMT+07:00","Abs Pres, kPa {serial}",'
        f'"Temp, °C {serial}","{header} (LGR S/N: 1234567)","End Of File (LGR S/N: 1234567)"\n'
        f"1,03/13/20 06:00:00 AM,108.231,26.1,{first},\n"
        f"2,03/14/20 06:00:00 AM,107.912,26.3,{second},\n3,03/14/20 07:12:40 AM,,,,Logged\n"
    )


def diver(header, first, second):
    return (
        "Data file for DataLogger.\n" + "=" * 40 + "\nDATE       : 15/03/2020\n"
        "TIME       : 09:00:00\n[Logger settings]\n  Location                =Blok 7\n"
        "[Channel 1]\n  Identification          =PRESSURE\n  Reference level    =400.000   cm\n"
        f"  Altitude                =0         m\n\nDate/time;{header};Temperature[°C]\n"
        f"2020/03/13 06:00:00;{first};26,10\n2020/03/14 06:00:00;{second};26,31\n"
        "END OF DATA FILE OF DATALOGGER FOR WINDOWS\n"
    )


def in_situ(header, first, second):
    return (
        "Report Date:,3/15/2020 9:00:00 AM\nDevice,Level TROLL 400\nSite,Blok 7\n\nLog Notes:\n"
        "Date and Time,Note\n3/12/2020 8:00:00 AM,Used Battery: 7%\n\nLog Data:\nRecord Count,2\n\n"
        ",,Sensor: Pres(A) 35ft,Sensor: Pres(A) 35ft,Sensor: Pres(A) 35ft,\n,Elapsed Time,,,,\n"
        f"Date and Time,Seconds     ,Pressure (PSI),Temperature (C),{header},\n"
        f"3/13/2020 6:00:00 AM  ,     0.000,   1.702,   26.104,   {first},\n"
        f"3/14/2020 6:00:00 AM  , 86400.000,   1.418,   26.310,   {second},\n"
    )


def keller(header, first, second):
    return (
        f"No;Datetime [local time];Datetime [UTC];P1 [bar];TOB1 [°C];{header}\n"
        f"1;13.03.2020 06:00:00;2020-03-12T23:00:00.45Z;1.128;26.1;{first}\n"
        f"2;14.03.2020 06:00:00;2020-03-13T23:00:00.45Z;1.109;26.3;{second}\n"
    )


def campbell(unit, first, second):
    return (
        '"TOA5","Blok7","CR300","1234","CR300.Std.10","CPU:wt.CR300","99","Daily"\n'
        f'"TIMESTAMP","RECORD","BattV_Min","Lvl_Avg"\n"TS","RN","Volts","{unit}"\n"","","Min","Avg"\n'
        f'"2020-03-13 06:00:00",0,12.4,{first}\n"2020-03-14 06:00:00",1,12.3,{second}\n'
    )


def test_sipalaga_gives_a_well_for_each_station():
    record = dipwells(
        sipalaga(
            (1, "BRG_1", -0.5, "BAHAYA"),
            (1, "BRG_1", -0.7, "BAHAYA"),
            (2, "BRG_1", 0, "KOSONG"),
            (3, "BRG_1", -0.8, "BAHAYA"),
            (1, "BRG_2", 0.1, "AMAN"),
            (2, "BRG_2", -0.3, "SIAGA"),
            (3, "BRG_2", 2100, "AMAN"),
            (4, "BRG_2", 1900, "AMAN"),
        )
    )
    assert record.wells[["id", "days"]].values.tolist() == [["BRG_1", 2], ["BRG_2", 2]]
    assert record.wells["mean_depth_cm"].tolist() == approx([70, 10])
    assert record.problems["row"].tolist() == [4, 8, 9]


LEVELS = {
    "Solinst": solinst("m", -0.3, -0.5),
    "Solinst in feet": solinst("ft", -0.98425, -1.64042),
    "HOBO": hobo("Water Level, meters", -0.3, -0.5),
    "HOBO in feet": hobo("Water Level, feet", -0.98425, -1.64042),
    "Diver": diver("Level[cm]", "-30,0", "-50,0"),
    "In-Situ": in_situ("Level Depth To Water (ft)", 0.98425, 1.64042),
    "Keller": keller("Depth to water [mH2O]", 0.3, 0.5),
    "Campbell": campbell("m", -0.3, -0.5),
}


@pytest.mark.parametrize("text", LEVELS.values(), ids=LEVELS)
def test_a_logger_is_one_well(text):
    record = dipwells(text)
    assert record.series["depth_cm"].tolist() == approx([30, 50], abs=1e-3)
    assert record.series["date"].dt.day.tolist() == [13, 14]


OVER_THE_SENSOR = {
    "Solinst": solinst("m", 1.2, 1.0),
    "HOBO": hobo("Sensor Depth, meters", 1.2, 1.0),
    "Diver": diver("Water head[cm]", "120,0", "100,0"),
    "In-Situ": in_situ("Depth (m)", 1.2, 1.0),
    "Keller": keller("Water column [mH2O]", 1.2, 1.0),
}


@pytest.mark.parametrize("text", OVER_THE_SENSOR.values(), ids=OVER_THE_SENSOR)
def test_water_over_a_sensor_needs_that_sensors_depth(text):
    with pytest.raises(SensorQuestion):
        dipwells(text)
    record = dipwells(text, sensor_depth_cm=150)
    assert record.series["depth_cm"].tolist() == approx([30, 50])
    assert says(record, "150 cm below")


RAW = {
    "Solinst": solinst("kPa", 113.1, 111.2),
    "Solinst in metres of air and water": solinst("m", 11.53, 11.33),
    "Solinst, renamed": solinst("psi", 16.4, 16.1).replace("ms,LEVEL", "ms,Sumur 7"),
    "HOBO": hobo("Abs Pres Barom., kPa", 101.1, 100.9),
    "Diver": diver("Pressure[cmH2O]", "1153,1", "1133,4"),
    "Diver in cm": diver("Pressure[cm]", "1153,1", "1133,4"),
    "In-Situ": in_situ("Barometric Pressure (mBar)", 1011, 1009),
    "Keller": keller("P2 [bar]", 1.011, 1.009),
    "Keller with no units": "Date;Time;P1;TOB1\n13/03/2020;06:00:00;1128;26.1",
    "Campbell": campbell("kPa", 113.1, 111.2),
    "no unit": "Date,Pipe 7,Temp\n2020-03-13,113.1,26\n2020-03-14,111.2,26",
    "Diver's own format": "[Channel 1]\n[Data]\n2\n2020/03/13 06:00:00.0   11.53   26.1\n",
    "Solinst's own format": '<?xml version="1.0" ?>\n<Body_xle>\n</Body_xle>',
}


@pytest.mark.parametrize("text", RAW.values(), ids=RAW)
@pytest.mark.parametrize("answer", [{}, {"positive": "down"}, {"sensor_depth_cm": 150}])
def test_raw_pressure_is_refused_with_what_to_do(text, answer):
    with pytest.raises(InputError, match="compensate for air pressure"):
        dipwells(text, **answer)


def test_pressure_is_refused_when_chosen_too():
    with pytest.raises(InputError, match="is pressure"):
        dipwells(LEVELS["In-Situ"], columns={"level": ("Pressure (PSI)",)})


def test_centimetres_that_look_like_kilopascals_are_read_on_the_users_word():
    with pytest.raises(Question) as asked:
        dipwells(RAW["no unit"])
    choice, _in_metres = asked.value.choices
    record = dipwells(RAW["no unit"], units={choice.key: choice.value}, positive="down")
    assert record.mean_depth_cm == approx(112.15)
