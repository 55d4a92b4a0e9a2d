/* What a board's sensors feel. Every figure is in thousandths of the unit in its name. */
#pragma once

typedef enum {
    SENSOR_LIGHT_MV,
    SENSOR_BOARD_C,
    SENSOR_EXTERNAL_C,
    SENSOR_FAN1_RPM,
    SENSOR_FAN2_RPM,
    SENSOR_POWER1_V,
    SENSOR_POWER2_V,
    SENSOR_COUNT,
} Sensor;

typedef struct {
    int of[SENSOR_COUNT];
} Sensors;
